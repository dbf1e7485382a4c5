package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Inlining;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Drops the lets that no root needs, and moves those whose every element is read at most once to where it
 * is read. Naming a residual or a partial sum then costs neither memory nor a pass.
 */
final class LetInlining {
    /** Only formulas within these limits move, so that a long chain of lets can't grow into one deep expression. */
    private static final int LARGEST_FORMULA = 500;

    private static final int DEEPEST_FORMULA = 40;

    /** A read of a let in the formula of {@code reader}, inside the loops of {@code loops}. */
    private record Use(Element element, Set<Counter> loops, Object reader) {}

    private final Map<Array, Set<Use>> uses = new HashMap<>();
    private final Set<Object> recurrences = new HashSet<>();

    private LetInlining() {}

    static Formulation apply(Formulation formulation) {
        LetInlining inlining = new LetInlining();
        inlining.findUses(formulation);
        Set<Array> unused = formulation.lets().stream()
                .map(Declaration.Let::array)
                .filter(array -> !inlining.uses.containsKey(array))
                .collect(Collectors.toSet());
        return Inlining.of(formulation.without(unused), inlining::moves);
    }

    private void findUses(Formulation formulation) {
        formulation
                .roots()
                .forEach(root -> findUses(root.formula(), Set.copyOf(root.nest().counters()), root));
        List<LetGroup> groups = formulation.groups();
        for (int position = groups.size() - 1; position >= 0; position--) {
            LetGroup group = groups.get(position);
            if (group.members().stream().anyMatch(let -> uses.containsKey(let.array()))) {
                for (Declaration.Let let : group.members()) {
                    findUses(let.formula(), let.array().current().counters(), let.array());
                    if (group.recurs()) {
                        recurrences.add(let.array());
                        uses.putIfAbsent(let.array(), new HashSet<>());
                    }
                }
            }
        }
    }

    private void findUses(Node root, Set<Counter> loops, Object reader) {
        for (Node node : Nodes.under(root, inner -> inner.varies() && !(inner instanceof Reduction))) {
            if (node instanceof Element element && element.array().role() == Array.Role.LET) {
                uses.computeIfAbsent(element.array(), array -> new HashSet<>()).add(new Use(element, loops, reader));
            } else if (node instanceof Reduction reduction) {
                Set<Counter> inside = new HashSet<>(loops);
                reduction.ranges().forEach(range -> inside.add(range.counter()));
                findUses(reduction.body(), inside, reader);
            }
        }
    }

    private boolean moves(Declaration.Let let) {
        return let.evaluation() == Declaration.Evaluation.BY_ELEMENT
                && let.formula().size() <= LARGEST_FORMULA
                && let.formula().depth() <= DEEPEST_FORMULA
                && isReadOnce(let.array());
    }

    private boolean isReadOnce(Array array) {
        Set<Use> all = uses.getOrDefault(array, Set.of());
        Use use = all.iterator().next();
        Set<Counter> stepping = new HashSet<>();
        for (Node index : use.element().operands()) {
            LinearForm form = LinearForm.of(index);
            if (form.strided().size() == 1 && form.rest().counters().isEmpty()) {
                stepping.addAll(form.strided());
            }
        }
        // A recurrence runs on scalar code, so work that can run on vectors stays out of it.
        return all.size() == 1 && stepping.equals(use.loops()) && !recurrences.contains(use.reader());
    }
}
