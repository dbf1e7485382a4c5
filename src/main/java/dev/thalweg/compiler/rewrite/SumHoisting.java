package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a reduction that stands in a loop, yet uses none of its counters, into a let of its own. A mean written inside a
 * sum then costs one pass and not one for each term, even under a filter.
 *
 * <p>The let is computed even if its branch is never taken. Where that faults, the evaluator falls back to the model as
 * written.
 */
public final class SumHoisting {
    private final List<Declaration> declarations = new ArrayList<>();

    private SumHoisting() {}

    public static Formulation apply(Formulation formulation) {
        SumHoisting hoisting = new SumHoisting();
        for (Declaration declaration : formulation.declarations()) {
            hoisting.declarations.add(declaration instanceof Declaration.Let let ? hoisting.rewrite(let) : declaration);
        }
        Node objective = hoisting.outsideLoops(formulation.objective());
        return new Formulation(hoisting.declarations, objective, formulation.maximizes());
    }

    private Declaration rewrite(Declaration.Let let) {
        if (Nodes.under(let.formula()).stream()
                .anyMatch(node -> isSelfContained(node) && Nodes.reads(node, let.array()))) {
            return let;
        }
        return new Declaration.Let(
                let.array(), let.array().rank() == 0 ? outsideLoops(let.formula()) : insideLoop(let.formula()));
    }

    private Node outsideLoops(Node root) {
        return new Rewriter(node -> node instanceof Reduction
                        ? node.withOperands(
                                node.operands().stream().map(this::insideLoop).toList())
                        : node)
                .rewrite(root);
    }

    private Node insideLoop(Node root) {
        return new Rewriter(node -> isSelfContained(node) ? named(node) : node).rewrite(root);
    }

    private static boolean isSelfContained(Node node) {
        return node instanceof Reduction && node.varies() && node.counters().isEmpty();
    }

    private Node named(Node reduction) {
        Array array = new Array("shared", Array.Role.LET, List.of(), reduction.span());
        declarations.add(new Declaration.Let(array, reduction));
        return array.current();
    }
}
