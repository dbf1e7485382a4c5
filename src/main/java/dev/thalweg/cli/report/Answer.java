package dev.thalweg.cli.report;

import dev.thalweg.model.Diagnostic;
import dev.thalweg.model.Internals;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Result;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is reported of a solve.
 *
 * @param message the result's, with the gist of the diagnostic
 * @param atLower the positions in the point that are at their lower bound; a fixed unknown is at both
 * @param notes remarks for the reader, a sentence each
 * @param diagnostic where a NaN or an infinity arose
 */
public record Answer(
        Result result,
        String message,
        boolean maximizes,
        List<Values> unknowns,
        BitSet atLower,
        BitSet atUpper,
        List<Values> lets,
        ConstraintValues constraints,
        @Nullable Errors errors,
        List<String> notes,
        @Nullable Diagnostic diagnostic) {
    /**
     * Standard errors, laid out as the point is, with NaN where there is none.
     *
     * @param basis the name of the formula, for programs
     * @param undetermined the unknowns that the data can't determine
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Errors(double[] values, String basis, String description, List<String> undetermined) {}

    public static Answer of(
            Problem problem, Solution solution, List<Values> lets, @Nullable Errors errors, List<String> notes) {
        double[] point = solution.point();
        boolean bounded = Internals.bound(problem).declaresBounds();
        return new Answer(
                solution.result(),
                solution.message(),
                problem.maximizes(),
                Values.of(problem, point),
                bounded ? matches(point, problem.lowerBounds()) : new BitSet(),
                bounded ? matches(point, problem.upperBounds()) : new BitSet(),
                lets,
                ConstraintValues.at(problem, point),
                errors,
                notes,
                solution.diagnostic().orElse(null));
    }

    private static BitSet matches(double[] point, double[] bounds) {
        BitSet equal = new BitSet();
        for (int position = 0; position < point.length; position++) {
            equal.set(position, point[position] == bounds[position] && Double.isFinite(bounds[position]));
        }
        return equal;
    }

    /** {@code lower}, {@code upper}, {@code fixed}, or empty for an element that is free. */
    String bound(Values unknown, int position) {
        boolean lower = atLower.get(unknown.offset() + position);
        boolean upper = atUpper.get(unknown.offset() + position);
        return lower && upper ? "fixed" : lower ? "lower" : upper ? "upper" : "";
    }

    int onBounds() {
        BitSet either = (BitSet) atLower.clone();
        either.or(atUpper);
        return either.cardinality();
    }
}
