package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Verdict;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a method for constraints ends.
 *
 * @param point where it converged; null if the best point seen is the result
 * @param multipliers those of f + Σ yᵢcᵢ
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ending(Verdict verdict, double @Nullable [] point, double[] values, double[] multipliers, double gradientNorm) {
    /** Why a solve without a test of the gradient has converged. */
    private static final String FREE_OF_UNITS =
            "the remaining step is negligible or gains nothing (a test free of units)";

    static Ending atBest(Verdict verdict) {
        return new Ending(verdict, null, new double[0], new double[0], Double.NaN);
    }

    /** At a feasible point of a problem without an objective. */
    static Ending ofEquations(double[] point, double[] values) {
        return new Ending(
                Verdict.converged("the constraints hold", List.of()), point, values, new double[values.length - 1], 0);
    }

    Ending with(Verdict replacement) {
        return new Ending(replacement, point, values, multipliers, gradientNorm);
    }

    /**
     * What holds at a solution, under the user's test if there is one. A smooth equivalent's constraints go unnamed.
     */
    static String describe(ConstrainedRun run, Optional<GradientTest> test) {
        return (run.writtenConstraints() > 0 ? "the constraints hold, and " : "")
                + test.map(own -> "for the Lagrangian " + own.describe()).orElse(FREE_OF_UNITS);
    }
}
