package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Writes out one call of a user's function. */
final class CallExpansion {
    /** By identity, since equal nodes at two places in the body have different spans. */
    private final IdentityHashMap<Node, Node> copies = new IdentityHashMap<>();

    private final SizeLimit budget;
    private final Span call;

    private CallExpansion(SizeLimit budget, Span call) {
        this.budget = budget;
        this.call = call;
    }

    static Node inline(Symbol.Function function, List<Node> arguments, SizeLimit budget, Span call) {
        budget.beginCall();
        CallExpansion inliner = new CallExpansion(budget, call);
        for (int at = 0; at < arguments.size(); at++) {
            inliner.copies.put(function.parameters().get(at), arguments.get(at));
        }
        return inliner.copy(function.body());
    }

    private Node copy(Node node) {
        if (node.counters().isEmpty()) {
            return node;
        }
        Node known = copies.get(node);
        if (known != null) {
            return known;
        }
        budget.copy(call);
        if (node instanceof Reduction reduction) {
            // In f(f(x)) one copy of the loop runs inside the other, so each needs counters of its own.
            for (Range range : reduction.ranges()) {
                Counter counter = range.counter();
                copies.put(counter, counter.fresh());
            }
        }
        List<Node> operands = new ArrayList<>(node.operands().size());
        for (Node operand : node.operands()) {
            operands.add(copy(operand));
        }
        Node copy = rebuild(node, operands);
        copies.put(node, copy);
        return copy;
    }

    private static Node rebuild(Node node, List<Node> operands) {
        if (node instanceof Apply apply) {
            return Folding.apply(apply.operator(), operands, node.span());
        }
        return node instanceof Choice
                ? Folding.choose(operands.get(0), operands.get(1), operands.get(2), node.span())
                : node.withOperands(operands);
    }
}
