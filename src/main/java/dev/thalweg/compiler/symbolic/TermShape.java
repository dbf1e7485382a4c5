package dev.thalweg.compiler.symbolic;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A term with placeholders for its inputs and its constant parts, and the way back. */
final class TermShape {
    private final Placeholders placeholders;
    private final boolean keepsLiterals;
    private final Map<Node, Node> patterns = new HashMap<>();
    private final Map<Node, Node> originals = new HashMap<>();
    private final List<Node> inputs = new ArrayList<>();
    private final Node pattern;
    private int constants;

    TermShape(Apply term, Placeholders placeholders, boolean keepsLiterals) {
        this.placeholders = placeholders;
        this.keepsLiterals = keepsLiterals;
        this.pattern = patternOf(term);
    }

    Node pattern() {
        return pattern;
    }

    List<Node> inputs() {
        return inputs;
    }

    /** An expression over the placeholders in the term's own nodes. Parts of the pattern come back as written. */
    Node fill(Node node) {
        Node filled = originals.get(node);
        if (filled == null) {
            List<Node> operands = node.operands().stream().map(this::fill).toList();
            filled = node instanceof Apply apply
                    ? Algebra.apply(apply.operator(), operands.toArray(Node[]::new))
                    : node.withOperands(operands);
            originals.put(node, filled);
        }
        return filled;
    }

    private Node patternOf(Node node) {
        if (keepsLiterals && isFiniteLiteral(node)) {
            return node;
        }
        Node made = patterns.get(node);
        if (made != null) {
            return made;
        }
        if (!node.varies()) {
            made = placeholders.constant(constants++);
        } else if (node instanceof Apply) {
            List<Node> operands = new ArrayList<>();
            for (Node operand : node.operands()) {
                boolean exponent = node.is(Operator.POWER) && !operands.isEmpty();
                operands.add(exponent && isFiniteLiteral(operand) ? operand : patternOf(operand));
            }
            made = node.withOperands(operands);
        } else {
            made = placeholders.input(inputs.size());
            inputs.add(made);
        }
        patterns.put(node, made);
        originals.put(made, node);
        return made;
    }

    private static boolean isFiniteLiteral(Node node) {
        return node instanceof Constant literal && Double.isFinite(literal.value());
    }
}
