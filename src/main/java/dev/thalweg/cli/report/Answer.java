package dev.thalweg.cli.report;

import dev.thalweg.model.Diagnostic;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Result;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        int starts,
        List<Values> unknowns,
        BitSet atLower,
        BitSet atUpper,
        List<Values> lets,
        ConstraintValues constraints,
        @Nullable Errors errors,
        List<String> notes,
        @Nullable Diagnostic diagnostic) {
    public static Answer of(
            Solution solution, int starts, List<Values> lets, @Nullable Errors errors, List<String> notes) {
        Problem problem = solution.problem();
        double[] point = solution.point();
        return new Answer(
                solution.result(),
                solution.message(),
                problem.maximizes(),
                starts,
                Values.of(problem, point),
                solution.atLowerBounds(),
                solution.atUpperBounds(),
                lets,
                ConstraintValues.at(problem, point),
                errors,
                notes,
                solution.diagnostic().orElse(null));
    }

    /** Those on the point, and that on a guessed basis of its errors. */
    List<String> warnings() {
        return errors == null || !result.converged()
                ? result.warnings()
                : Stream.concat(result.warnings().stream(), errors.uncertainty().warnings().stream())
                        .toList();
    }

    /** Of each unknown, in the order of the point. */
    List<String> names() {
        return unknowns.stream()
                .map(Values::variable)
                .flatMap(unknown -> IntStream.range(0, unknown.size()).mapToObj(unknown::elementName))
                .toList();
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
