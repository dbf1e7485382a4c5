package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Span;
import java.util.List;

/** Builds nodes without folding literals, which would turn {@code 1/3} and {@code log(2)} into rows of digits. */
final class Raw {
    private Raw() {}

    static Node apply(Operator operator, Node... operands) {
        return new Apply(operator, List.of(operands), Span.NONE);
    }

    static Node times(Node left, Node right) {
        if (left.is(0) || right.is(0)) {
            return Constant.ZERO;
        }
        return left.is(1) ? right : right.is(1) ? left : apply(Operator.MULTIPLY, left, right);
    }

    static Node over(Node left, Node right) {
        return apply(Operator.DIVIDE, left, right);
    }

    static Node when(Node condition, Node value) {
        return Algebra.choose(condition, value, Constant.ZERO);
    }

    static Node and(Node first, Node second) {
        return first.is(1) ? second : second.is(1) ? first : when(first, second);
    }

    /** The parts of an {@code and} become guards of their own, since each may bound another loop. */
    static LoopNest where(LoopNest nest, Node condition) {
        return isAnd(condition)
                ? where(where(nest, condition.operand(0)), condition.operand(1))
                : nest.where(truth(condition));
    }

    static Node not(Node condition) {
        if (condition.is(Operator.NOT)) {
            return truth(condition.operand(0));
        }
        if (condition.is(Operator.EQUAL) || condition.is(Operator.NOT_EQUAL)) {
            Operator opposite = condition.is(Operator.EQUAL) ? Operator.NOT_EQUAL : Operator.EQUAL;
            return apply(opposite, condition.operand(0), condition.operand(1));
        }
        return Operator.NOT.of(condition);
    }

    /** A condition as 1 or 0. */
    static Node truth(Node condition) {
        return isCondition(condition) ? condition : Operator.NOT_EQUAL.of(condition, Constant.ZERO);
    }

    static boolean isCondition(Node node) {
        return node.isComparison() || node.is(Operator.NOT) || isAnd(node) || isOr(node);
    }

    static boolean isAnd(Node node) {
        return node instanceof Choice && node.operand(2).is(0) && isCondition(node.operand(1));
    }

    static boolean isOr(Node node) {
        return node instanceof Choice && node.operand(1).is(1) && isCondition(node.operand(2));
    }
}
