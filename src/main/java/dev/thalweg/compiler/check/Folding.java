package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Span;
import java.util.List;

/** Builds the user's operations as written, except that one on literals becomes a literal. */
final class Folding {
    /** Stands for an expression whose mistake is already reported. As a constant, it is welcome everywhere. */
    static final Node WRONG = new Constant(Double.NaN);

    /** A larger conditional is compared with 0 unseen, which is never wrong and keeps the check linear. */
    private static final int LARGEST_INSPECTED = 1000;

    private Folding() {}

    /** An operation that gives NaN or an infinity is kept, so that a message can point to it. */
    static Node apply(Operator operator, List<Node> operands, Span span) {
        Node written = new Apply(operator, operands, span);
        Node folded = Algebra.folded(written);
        return folded instanceof Constant literal && (Double.isFinite(literal.value()) || operator == Operator.NEGATE)
                ? folded
                : written;
    }

    static Node choose(Node condition, Node whenTrue, Node whenFalse, Span span) {
        if (condition instanceof Constant) {
            return condition.is(0) ? whenFalse : whenTrue;
        }
        return new Choice(condition, whenTrue, whenFalse, span);
    }

    /** A condition as 1 or 0. */
    static Node truth(Node condition, Span span) {
        return isTruth(condition) ? condition : apply(Operator.NOT_EQUAL, List.of(condition, Constant.ZERO), span);
    }

    private static boolean isTruth(Node node) {
        if (node instanceof Choice choice) {
            return choice.size() <= LARGEST_INSPECTED && isTruth(choice.whenTrue()) && isTruth(choice.whenFalse());
        }
        return node.is(0) || node.is(1) || node.is(Operator.NOT) || node.isComparison();
    }
}
