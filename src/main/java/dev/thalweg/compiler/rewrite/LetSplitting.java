package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Splits a let with a short last dimension into a let for each index, where only literals pick among them. The parts of
 * a state then stay in registers from step to step, and the coordinates of a point can move to their reader together.
 */
final class LetSplitting {
    /** Outside a recurrence, more parts gain no more than from {@link Transposition}, at far more code. */
    private static final int MOST_INDEPENDENT_PARTS = 4;

    private final TripCounts counts;
    private final Unrolling unrolling;

    /** The last indices at which the formulas seen so far read each let. */
    private final Map<Array, Set<Node>> picks = new HashMap<>();

    private final Map<Array, Map<Node, Declaration.Let>> parts = new HashMap<>();

    private LetSplitting(TripCounts counts) {
        this.counts = counts;
        unrolling = new Unrolling(counts, Unrolling.FEW);
    }

    static Formulation apply(Formulation formulation, TripCounts counts) {
        LetSplitting splitting = new LetSplitting(counts);
        formulation.roots().forEach(root -> splitting.notePicks(root.formula()));
        List<LetGroup> groups = formulation.groups();
        for (int position = groups.size() - 1; position >= 0; position--) {
            splitting.consider(groups.get(position));
        }
        return splitting.parts.isEmpty() ? formulation : splitting.replace(formulation);
    }

    private void notePicks(Node formula) {
        for (Node node : Nodes.under(formula, Node::varies)) {
            if (node instanceof Element element && element.array().rank() > 1) {
                picks.computeIfAbsent(element.array(), array -> new HashSet<>()).add(lastOf(element.operands()));
            }
        }
    }

    private void consider(LetGroup group) {
        Declaration.Let let = group.members().get(0);
        // A coupled group takes turns along its first dimension alone, which must then be the only one left.
        boolean isCandidate = !group.isCoupled()
                && let.evaluation() == Declaration.Evaluation.BY_ELEMENT
                && (group.recurs() ? let.array().rank() == 2 : let.array().rank() >= 2)
                && picksOf(let).stream().allMatch(Constant.class::isInstance);
        Map<Node, Declaration.Let> own =
                isCandidate ? partsOf(let, group.recurs() ? Unrolling.FEW : MOST_INDEPENDENT_PARTS) : Map.of();
        own.values().forEach(part -> notePicks(part.formula()));
        if (own.isEmpty() || !own.keySet().containsAll(picksOf(let))) {
            group.members().forEach(member -> notePicks(member.formula()));
        } else {
            parts.put(let.array(), own);
        }
    }

    private Set<Node> picksOf(Declaration.Let let) {
        return picks.getOrDefault(let.array(), Set.of());
    }

    private Map<Node, Declaration.Let> partsOf(Declaration.Let let, int most) {
        Array whole = let.array();
        List<Range> kept = allButLast(whole.ranges());
        Map<Node, Declaration.Let> own = new LinkedHashMap<>();
        counts.literal(lastOf(whole.ranges()), most)
                .ifPresent(range -> unrolling
                        .instances(let.formula(), range, most, new NestPass.Place(kept, List.of()))
                        .orElse(List.of())
                        .forEach(formula -> own.put(
                                range.first().plus(own.size()),
                                new Declaration.Let(
                                        new Array(whole.name(), whole.role(), kept, whole.span()), formula))));
        return own;
    }

    private Formulation replace(Formulation formulation) {
        Rewriter reads = new Rewriter(node -> {
            Map<Node, Declaration.Let> own = node instanceof Element element ? parts.get(element.array()) : null;
            return own == null
                    ? node
                    : new Element(
                            Objects.requireNonNull(own.get(lastOf(node.operands())))
                                    .array(),
                            allButLast(node.operands()),
                            node.span());
        });
        List<Declaration> declarations = new ArrayList<>();
        for (Declaration declaration : formulation.declarations()) {
            Map<Node, Declaration.Let> own = parts.get(declaration.array());
            declarations.addAll(own == null ? List.of(declaration) : own.values());
        }
        return formulation.withDeclarations(declarations).withFormulas((site, formula) -> reads.rewrite(formula));
    }

    private static <T> T lastOf(List<T> list) {
        return list.get(list.size() - 1);
    }

    private static <T> List<T> allButLast(List<T> list) {
        return list.subList(0, list.size() - 1);
    }
}
