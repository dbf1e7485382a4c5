package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison of whole numbers, solved for one counter: {@code counter relation bound}. */
record Threshold(Counter counter, Operator relation, LinearForm bound) {
    /** Nothing if the condition is of another kind. */
    static @Nullable Threshold of(Node condition, Counter counter, Sizes sizes) {
        if (condition.is(Operator.NOT)) {
            Threshold denied = of(condition.operand(0), counter, sizes);
            return denied == null ? null : new Threshold(counter, opposite(denied.relation), denied.bound);
        }
        if (!(condition instanceof Apply comparison) || !condition.isComparison() || condition.varies()) {
            return null;
        }
        LinearForm difference = LinearForm.of(condition.operand(0)).minus(LinearForm.of(condition.operand(1)));
        long multiple = difference.multipleOf(counter);
        if (multiple == 0 || !difference.multiples().keySet().stream().allMatch(sizes::isWhole)) {
            return null;
        }
        return new Threshold(
                counter,
                multiple > 0 ? comparison.operator() : mirrored(comparison.operator()),
                difference.without(counter).times(-difference.divisor(), multiple));
    }

    private static Operator mirrored(Operator relation) {
        return switch (relation) {
            case LESS -> Operator.GREATER;
            case LESS_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
            case GREATER -> Operator.LESS;
            case GREATER_OR_EQUAL -> Operator.LESS_OR_EQUAL;
            default -> relation;
        };
    }

    private static Operator opposite(Operator relation) {
        return switch (relation) {
            case LESS -> Operator.GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> Operator.GREATER;
            case GREATER -> Operator.LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> Operator.LESS;
            case EQUAL -> Operator.NOT_EQUAL;
            default -> Operator.EQUAL;
        };
    }

    /** Whether the form is at least 0 for all values of the counters, whatever the sizes. False if in doubt. */
    static boolean isNeverNegative(LinearForm form, List<Range> outermostFirst) {
        LinearForm least = form;
        for (int at = outermostFirst.size() - 1; at >= 0; at--) {
            Range range = outermostFirst.get(at);
            long multiple = least.multipleOf(range.counter());
            LinearForm end = LinearForm.of(multiple > 0 ? range.first() : range.last());
            least = least.without(range.counter()).plus(end.times(multiple, least.divisor()));
        }
        // A range that has a counter at all isn't empty.
        for (Range range : outermostFirst) {
            if (isNaturalNumber(least.minus(LinearForm.of(range.last())).plus(LinearForm.of(range.first())))) {
                return true;
            }
        }
        return isNaturalNumber(least);
    }

    private static boolean isNaturalNumber(LinearForm form) {
        return form.isLiteral() && form.offset() >= 0;
    }

    /** Whether it holds throughout the ranges. False if in doubt. */
    boolean alwaysHolds(List<Range> ranges) {
        LinearForm excess = LinearForm.of(counter).minus(bound);
        LinearForm shortfall = excess.times(-1, 1);
        return switch (relation) {
            case LESS -> isNeverNegative(shortfall.plus(-1), ranges);
            case LESS_OR_EQUAL -> isNeverNegative(shortfall, ranges);
            case GREATER -> isNeverNegative(excess.plus(-1), ranges);
            case GREATER_OR_EQUAL -> isNeverNegative(excess, ranges);
            case EQUAL -> isNeverNegative(excess, ranges) && isNeverNegative(shortfall, ranges);
            default -> isNeverNegative(excess.plus(-1), ranges) || isNeverNegative(shortfall.plus(-1), ranges);
        };
    }

    boolean neverHolds(List<Range> ranges) {
        return new Threshold(counter, opposite(relation), bound).alwaysHolds(ranges);
    }

    /** The shorter of {@code i <= n - 1} and {@code i < n}, and so on. */
    Node toNode() {
        Node plain = Raw.apply(relation, counter, bound.toNode());
        if (bound.divisor() != 1 && relation != Operator.LESS) {
            return plain;
        }
        Node shifted = switch (relation) {
            case LESS -> shifted(Operator.LESS_OR_EQUAL, -1);
            case LESS_OR_EQUAL -> shifted(Operator.LESS, 1);
            case GREATER -> shifted(Operator.GREATER_OR_EQUAL, 1);
            case GREATER_OR_EQUAL -> shifted(Operator.GREATER, -1);
            default -> plain;
        };
        return bound.divisor() == 1 && shifted.size() < plain.size() ? shifted : plain;
    }

    private Node shifted(Operator other, int by) {
        return Raw.apply(other, counter, bound.plus(by).toNode());
    }
}
