package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;

/** Describes the values that an index can take as an {@link IndexInterval} form, and learns from conditions. */
final class IndexForms {
    /** Larger expressions are left to the walk, which bounds the time spent here. */
    private static final int LARGEST_EXPRESSION = 500;

    private final Binding binding;
    private final Interpreter interpreter;
    private final Map<Array, IndexInterval> contents = new HashMap<>();

    IndexForms(Binding binding, Interpreter interpreter) {
        this.binding = binding;
        this.interpreter = interpreter;
    }

    IndexInterval of(Node node, Facts facts) {
        if (node.varies() || node.size() > LARGEST_EXPRESSION) {
            return IndexInterval.UNKNOWN;
        } else if (node.counters().isEmpty()) {
            return IndexInterval.constant(fixedValue(node));
        } else if (node instanceof Counter counter) {
            return facts.valueOf(counter);
        } else if (node instanceof Element element) {
            return contents.computeIfAbsent(element.array(), this::contentsOf);
        } else if (node instanceof Choice choice) {
            return ofChoice(choice, facts);
        }
        return node instanceof Apply apply ? ofApply(apply, facts) : IndexInterval.UNKNOWN;
    }

    /** The value of a constant outside all loops; NaN if it is faulty or holds a loop, which may never be reached. */
    private double fixedValue(Node node) {
        return holdsLoop(node) ? Double.NaN : interpreter.valueOrNaN(node);
    }

    private static boolean holdsLoop(Node node) {
        return node instanceof Reduction || node.operands().stream().anyMatch(IndexForms::holdsLoop);
    }

    private IndexInterval contentsOf(Array array) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : binding.values(array)) {
            if (!IndexInterval.isExact(value)) {
                return IndexInterval.UNKNOWN;
            }
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return IndexInterval.between(low, high);
    }

    private IndexInterval ofChoice(Choice choice, Facts facts) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (boolean holds : new boolean[] {true, false}) {
            Facts branch = given(choice.condition(), holds, facts);
            if (branch.reachable()) {
                IndexInterval form = of(holds ? choice.whenTrue() : choice.whenFalse(), branch);
                low = Math.min(low, branch.smallest(form));
                high = Math.max(high, branch.largest(form));
            }
        }
        return IndexInterval.between(low, high);
    }

    private IndexInterval ofApply(Apply node, Facts facts) {
        Operator operator = node.operator();
        if (operator.isComparison() || operator == Operator.NOT) {
            return IndexInterval.between(0, 1);
        }
        if ((operator == Operator.FLOOR || operator == Operator.CEIL)
                && node.operand(0).is(Operator.DIVIDE)) {
            Node quotient = node.operand(0);
            return divided(
                    of(quotient.operand(0), facts),
                    of(quotient.operand(1), facts),
                    facts,
                    (x, y) -> operator.apply(x / y));
        }
        IndexInterval left = of(node.operand(0), facts);
        if (operator.arity() == 1) {
            return switch (operator) {
                case NEGATE -> left.times(-1);
                case FLOOR, CEIL -> left;
                case ABS ->
                    IndexInterval.between(
                            Math.max(0, Math.max(facts.smallest(left), -facts.largest(left))),
                            Math.max(facts.largest(left), -facts.smallest(left)));
                default -> IndexInterval.UNKNOWN;
            };
        }
        for (Node operand : node.operands().subList(1, node.operands().size())) {
            left = combine(operator, left, of(operand, facts), facts);
        }
        return left;
    }

    private static IndexInterval combine(Operator operator, IndexInterval left, IndexInterval right, Facts facts) {
        if (!left.isKnown() || !right.isKnown()) {
            return IndexInterval.UNKNOWN;
        }
        return switch (operator) {
            case ADD -> left.plus(right);
            case SUBTRACT -> left.minus(right);
            case MULTIPLY ->
                left.isConstant()
                        ? right.times(left.high())
                        : right.isConstant()
                                ? left.times(right.high())
                                : atCorners(left, right, facts, operator.function());
            case MIN, MAX -> atCorners(left, right, facts, operator.function());
            case FLOOR_DIVIDE -> divided(left, right, facts, operator.function());
            case MODULO ->
                facts.smallest(right) > 0 ? IndexInterval.between(0, facts.largest(right) - 1) : IndexInterval.UNKNOWN;
            default -> IndexInterval.UNKNOWN;
        };
    }

    private static IndexInterval divided(
            IndexInterval left, IndexInterval right, Facts facts, DoubleBinaryOperator rounded) {
        return facts.smallest(right) > 0 ? atCorners(left, right, facts, rounded) : IndexInterval.UNKNOWN;
    }

    /** The range of a function that is monotonic in each operand. */
    private static IndexInterval atCorners(
            IndexInterval left, IndexInterval right, Facts facts, DoubleBinaryOperator function) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double x : new double[] {facts.smallest(left), facts.largest(left)}) {
            for (double y : new double[] {facts.smallest(right), facts.largest(right)}) {
                double corner = Double.isFinite(x + y) ? function.applyAsDouble(x, y) : Double.NaN;
                low = Math.min(low, corner);
                high = Math.max(high, corner);
            }
        }
        return IndexInterval.between(low, high);
    }

    /** The facts where {@code condition} came out as {@code holds}. */
    Facts given(Node condition, boolean holds, Facts facts) {
        if (condition.size() > LARGEST_EXPRESSION) {
            return facts;
        }
        if (!condition.varies() && condition.counters().isEmpty()) {
            double value = fixedValue(condition);
            return Double.isNaN(value) || (value != 0) == holds ? facts : facts.unreachable();
        }
        if (condition instanceof Choice choice) {
            // A branch that is a literal of the wrong truth was not taken: this covers `and` and `or`.
            if (contradicts(choice.whenFalse(), holds)) {
                return given(choice.whenTrue(), holds, given(choice.condition(), true, facts));
            }
            return contradicts(choice.whenTrue(), holds)
                    ? given(choice.whenFalse(), holds, given(choice.condition(), false, facts))
                    : facts;
        }
        if (condition.is(Operator.NOT)) {
            return given(condition.operand(0), !holds, facts);
        }
        if (condition instanceof Apply apply && apply.operator().isComparison()) {
            IndexInterval excess = of(apply.operand(0), facts).minus(of(apply.operand(1), facts));
            return givenComparison(apply.operator(), holds, excess, facts);
        }
        return facts;
    }

    private static boolean contradicts(Node branch, boolean holds) {
        return branch instanceof Constant literal && (literal.value() != 0) != holds;
    }

    /** @param excess the left side minus the right */
    private static Facts givenComparison(Operator comparison, boolean holds, IndexInterval excess, Facts facts) {
        boolean below = (comparison.apply(-1, 0) != 0) == holds;
        boolean equal = (comparison.apply(0, 0) != 0) == holds;
        boolean above = (comparison.apply(1, 0) != 0) == holds;
        if (below && above) {
            return facts.givenNotZero(excess);
        }
        double gap = equal ? 0 : -1;
        Facts fromBelow = below ? facts : facts.givenNotNegative(excess.plus(gap));
        return above ? fromBelow : fromBelow.givenNotNegative(excess.times(-1).plus(gap));
    }
}
