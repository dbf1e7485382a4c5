package dev.thalweg.solve.check;

import dev.thalweg.solve.GradientCheck;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * A gradient to be checked at a point.
 *
 * @param name how messages call it
 * @param objective fills its second argument with the gradient, and returns the value
 * @param names how messages call a component
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
public record GradientUnderTest(
        String name,
        ToDoubleBiFunction<double[], double[]> objective,
        double[] point,
        double[] lower,
        double[] upper,
        IntFunction<String> names) {
    /** Throws {@link IllegalArgumentException} if the point isn't finite or doesn't fit the bounds. */
    public GradientUnderTest {
        if (lower.length != point.length) {
            throw new IllegalArgumentException(
                    "the point has " + point.length + " unknowns, but the bounds are for " + lower.length);
        }
        for (int i = 0; i < point.length; i++) {
            if (!Double.isFinite(point[i]) || point[i] < lower[i] || point[i] > upper[i]) {
                String fault = Double.isFinite(point[i]) ? "outside its bounds" : "not finite";
                throw new IllegalArgumentException("the point is " + fault + " at index " + i + ": " + point[i]);
            }
        }
    }

    /** Compares with differences of the objective's values. */
    public GradientCheck againstDifferences(ToDoubleFunction<double[]> values) {
        return new DifferenceCheck(this, values).run();
    }

    /** Compares every entry with another exact gradient. */
    public GradientCheck againstGradient(String rivalName, ToDoubleBiFunction<double[], double[]> rival) {
        double[] entries = new double[point.length];
        double unused = rival.applyAsDouble(point, entries);
        return new ExactComparison(this, component -> entries[component], direction -> Double.NaN)
                .survey(Integer.MAX_VALUE, rivalName);
    }

    /** Compares with exact directional derivatives: a sample and some directions if there are many unknowns. */
    public GradientCheck againstSlopes(String rivalName, ToDoubleFunction<double[]> rival) {
        ExactComparison check = new ExactComparison(
                this,
                component -> {
                    double[] axis = new double[point.length];
                    axis[component] = 1;
                    return rival.applyAsDouble(axis);
                },
                rival);
        return check.survey(ExactComparison.MOST_SLOPES, rivalName);
    }
}
