package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Builds nodes for derived formulas, folding literals and dropping identities. A literal zero factor absorbs anything,
 * as it does in the chain rule, so the user's own expressions are not built here.
 */
public final class Algebra {
    /** Longer sums are built as trees, so that no pass recurses once for each term. */
    private static final int LONGEST_CHAIN = 32;

    private Algebra() {}

    public static Node apply(Operator operator, Node... operands) {
        Apply node = new Apply(operator, List.of(operands), Span.NONE);
        if (operands.length <= 2 && operands[0] instanceof Constant first) {
            if (operands.length == 1) {
                return new Constant(operator.apply(first.value()));
            }
            if (operands[1] instanceof Constant second) {
                return new Constant(operator.apply(first.value(), second.value()));
            }
        }
        Node left = operands[0];
        Node right = operands[operands.length - 1];
        return switch (operator) {
            case ADD ->
                left.is(0) ? right : right.is(0) ? left : isNegation(right) ? left.minus(right.operand(0)) : node;
            case SUBTRACT -> right.is(0) ? left : left.is(0) ? right.negated() : node;
            case MULTIPLY, CHAIN -> product(node, left, right);
            case DIVIDE -> left.is(0) || right.is(1) ? left : node;
            case NEGATE -> isNegation(left) ? left.operand(0) : node;
            case POWER -> right.is(0) ? Constant.ONE : right.is(1) ? left : node;
            default -> node;
        };
    }

    /**
     * An operation on literals as a literal, and a choice by a literal as its branch. Any other node stays as it is.
     */
    public static Node folded(Node node) {
        if (node instanceof Choice choice && choice.condition() instanceof Constant) {
            return choose(choice.condition(), choice.whenTrue(), choice.whenFalse());
        }
        if (!(node instanceof Apply apply) || !node.operands().stream().allMatch(Constant.class::isInstance)) {
            return node;
        }
        double value = ((Constant) node.operand(0)).value();
        for (int at = Math.min(1, node.operands().size() - 1);
                at < node.operands().size();
                at++) {
            value = apply.operator().apply(value, ((Constant) node.operand(at)).value());
        }
        return new Constant(value, node.span());
    }

    private static boolean isNegation(Node node) {
        return node.is(Operator.NEGATE);
    }

    private static Node product(Apply node, Node left, Node right) {
        if (left.is(0) || right.is(0)) {
            return Constant.ZERO;
        }
        if (right instanceof Constant) {
            return apply(node.operator(), right, left);
        }
        if (left.is(1)) {
            return right;
        }
        if (left.is(-1)) {
            return right.negated();
        }
        boolean plain = left instanceof Constant factor && Double.isFinite(factor.value());
        return plain && node.is(Operator.CHAIN) ? left.times(right) : node;
    }

    public static Node choose(Node condition, Node whenTrue, Node whenFalse) {
        if (condition instanceof Constant) {
            return condition.is(0) ? whenFalse : whenTrue;
        }
        return whenTrue.equals(whenFalse) ? whenTrue : new Choice(condition, whenTrue, whenFalse, Span.NONE);
    }

    public static Node sum(List<Node> terms) {
        if (terms.size() <= LONGEST_CHAIN) {
            return terms.stream().reduce(Node::plus).orElse(Constant.ZERO);
        }
        List<Node> parts = new ArrayList<>();
        for (int start = 0; start < terms.size(); start += LONGEST_CHAIN) {
            parts.add(sum(terms.subList(start, Math.min(terms.size(), start + LONGEST_CHAIN))));
        }
        return sum(parts);
    }
}
