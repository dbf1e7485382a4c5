package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reach;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Turns a reduction that stands in a loop, yet uses none of its counters, into a let of its own. A mean written inside
 * a sum then costs one pass and not one for each term, even under a filter. The let is computed only if the model as
 * written would reach the reduction.
 */
public final class SumHoisting {
    private final List<Declaration> added = new ArrayList<>();

    private SumHoisting() {}

    public static Formulation apply(Formulation formulation) {
        SumHoisting hoisting = new SumHoisting();
        return formulation.withFormulas(hoisting::rewrite, hoisting.added);
    }

    private Node rewrite(Formulation.Site site, Node formula) {
        Set<Node> repeated = site.nest().ranges().isEmpty() ? inLoops(formula) : Nodes.under(formula);
        Predicate<Node> isAvailable =
                node -> !site.group().recurs() || !site.group().isReadBy(node);
        Predicate<Node> moves = node -> isSelfContained(node) && repeated.contains(node) && isAvailable.test(node);
        if (repeated.stream().noneMatch(moves)) {
            return formula;
        }
        Rewriter rewriter = new Rewriter(UnaryOperator.identity());
        // What the constants alone rule out is then known before any evaluation, and needs no memory.
        Map<Node, Node> possible = new Reach(moves, condition -> !condition.varies()).of(site.nest(), formula);
        new Reach(moves, isAvailable).of(site.nest(), formula).forEach((reduction, reached) -> {
            Array array = new Array("shared", Array.Role.LET, List.of(), reduction.span());
            Node value = rewriter.rewrite(reduction);
            if (reached.varies()) {
                value = Algebra.choose(rewriter.rewrite(reached), value, Constant.ZERO);
            }
            added.add(new Declaration.Let(
                    array, Algebra.choose(possible.getOrDefault(reduction, reached), value, Constant.ZERO)));
            rewriter.replace(reduction, array.current());
        });
        return rewriter.rewrite(formula);
    }

    /** The nodes that stand inside some reduction. */
    private static Set<Node> inLoops(Node root) {
        Set<Node> inside = new HashSet<>();
        for (Node node : Nodes.under(root, outer -> outer.varies() && !(outer instanceof Reduction))) {
            if (node instanceof Reduction reduction && node.varies()) {
                inside.addAll(Nodes.under(reduction.body()));
            }
        }
        return inside;
    }

    private static boolean isSelfContained(Node node) {
        return node instanceof Reduction && node.varies() && node.counters().isEmpty();
    }
}
