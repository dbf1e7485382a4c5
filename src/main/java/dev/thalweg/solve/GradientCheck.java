package dev.thalweg.solve;

import dev.thalweg.solve.check.GradientUnderTest;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The outcome of comparing a gradient with an independent estimate of it.
 *
 * <pre>{@code
 * GradientCheck check = GradientCheck.of(objective, start);
 * if (!check.agrees()) {
 *     throw new IllegalStateException(check.message());
 * }
 * }</pre>
 *
 * @param verdict whether the two agree
 * @param worstComponent the index, from 0, of the component that decided the verdict: of those that are wrong, else of
 *     those that couldn't be told, else of all, the one with the largest relative gap; -1 if none was compared
 * @param actual the gradient's entry there, or NaN
 * @param expected the estimate there, or NaN if there is none
 * @param message all of this in one line for people, whose wording may change
 */
public record GradientCheck(Verdict verdict, int worstComponent, double actual, double expected, String message) {
    /** From best to worst. */
    public enum Verdict {
        /** All that was compared agrees, closely enough that an error of 1% in one entry would have shown. */
        AGREES,
        /** Nothing was found wrong, but round-off, a kink or a value that isn't finite hides some of the gradient. */
        INCONCLUSIVE,
        /** An entry is wrong by far more than the estimate's own error. */
        DISAGREES
    }

    public GradientCheck {
        Objects.requireNonNull(verdict, "verdict");
        Objects.requireNonNull(message, "message");
    }

    /** As {@link #of(Objective, double[], Bounds)}, with no bounds. */
    public static GradientCheck of(Objective objective, double[] point) {
        return of(objective, point, Bounds.uniform(point.length, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    /**
     * Checks an objective's gradient at a point against finite differences of its values. The steps are searched for,
     * so units don't matter; at a bound, or where the value on one side isn't finite, they go one way only. Fixed
     * unknowns are skipped, and an entry that the objective leaves unset counts as wrong.
     *
     * <p>Up to 1,000 unknowns each component is compared, at about ten evaluations each. Beyond that a sample is, along
     * with directions through all components; a direction that fails is halved until it names one. The same input
     * gives the same outcome. The point is not changed, and exceptions of the objective pass through.
     *
     * @throws IllegalArgumentException if the point isn't finite, lies outside the bounds, or is of another size
     */
    public static GradientCheck of(Objective objective, double[] point, Bounds bounds) {
        double[] lower =
                IntStream.range(0, bounds.size()).mapToDouble(bounds::lower).toArray();
        double[] upper =
                IntStream.range(0, bounds.size()).mapToDouble(bounds::upper).toArray();
        double[] unused = new double[point.length];
        return new GradientUnderTest("the gradient", objective::evaluate, point, lower, upper, i -> "component " + i)
                .againstDifferences(trial -> objective instanceof ValueObjective cheaper
                        ? cheaper.value(trial)
                        : objective.evaluate(trial, unused));
    }

    /** Whether the verdict is {@link Verdict#AGREES}. */
    public boolean agrees() {
        return verdict == Verdict.AGREES;
    }

    @Override
    public String toString() {
        return message;
    }
}
