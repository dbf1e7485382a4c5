package dev.thalweg.model;

import dev.thalweg.solve.statistics.Covariance;
import java.util.List;

/**
 * What one basis makes of a point.
 *
 * @param ofSquares whether the objective was read as a sum of squares
 * @param quantile the standard errors that a 95% interval spans to each side
 * @param warnings why the basis may be the wrong one, if it was a guess
 */
record Estimate(
        ErrorBasis basis,
        boolean ofSquares,
        String description,
        Covariance covariance,
        double quantile,
        GoodnessOfFit fit,
        List<String> warnings) {
    static Estimate none(ErrorBasis basis, boolean ofSquares, String reason) {
        return new Estimate(
                basis,
                ofSquares,
                "none, since " + reason,
                Covariance.undefined(),
                Double.NaN,
                GoodnessOfFit.NONE,
                List.of());
    }

    Estimate remarking(String clause) {
        return new Estimate(basis, ofSquares, description + clause, covariance, quantile, fit, warnings);
    }

    Estimate warning(String sentence) {
        return new Estimate(basis, ofSquares, description, covariance, quantile, fit, List.of(sentence));
    }
}
