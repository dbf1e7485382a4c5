package dev.thalweg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The standard errors and the covariance of the unknowns at a {@link Solution}. They mean something only if the solve
 * converged. It is immutable.
 *
 * <p>An unknown gets NaN instead of a number if the data can't determine it, or if it ended on a bound. One on a bound
 * is taken as fixed there, and only moves that keep the active constraints count.
 */
public final class Uncertainty {
    /** How the objective was read. */
    public enum Basis {
        /**
         * The model minimizes a sum of squared residuals, with any weights and nothing added. The covariance is
         * s²(JᵀJ)⁻¹, where s² is that sum over the number of residuals less the number of unknowns. Residuals of weight
         * 0 don't count, nor do unknowns that are on a bound or redundant.
         */
        LEAST_SQUARES,

        /**
         * Any other objective is taken as a log-likelihood, or under {@code minimize} as its negative. The covariance
         * is the inverse of the negative log-likelihood's Hessian.
         */
        LIKELIHOOD
    }

    private final Problem problem;
    private final Basis basis;
    private final String description;
    private final double[][] covariance;
    private final boolean[] held;

    Uncertainty(Problem problem, Basis basis, String description, double[][] covariance, boolean[] held) {
        this.problem = problem;
        this.basis = basis;
        this.description = description;
        this.covariance = covariance;
        this.held = held;
    }

    /** Which formula was used. */
    public Basis basis() {
        return basis;
    }

    /** The basis as one line for a report. The wording may change. */
    public String description() {
        return description;
    }

    /** The standard error of each unknown, in the order of a point. */
    public double[] standardErrors() {
        double[] errors = new double[covariance.length];
        Arrays.setAll(errors, position -> Math.sqrt(covariance[position][position]));
        return errors;
    }

    /**
     * The standard error of an unknown that is a single number.
     *
     * @throws IllegalArgumentException if it is an array, or no unknown has this name
     */
    public double scalar(String unknown) {
        double[] errors = array(unknown);
        problem.requireRank(unknown, 0, "a single number");
        return errors[0];
    }

    /**
     * The standard errors of an unknown of any rank, row-major and counted from 0.
     *
     * @throws IllegalArgumentException if no unknown has this name
     */
    public double[] array(String unknown) {
        int offset = problem.offset(unknown);
        return Arrays.copyOfRange(
                standardErrors(), offset, offset + problem.variable(unknown).size());
    }

    /** The symmetric covariance matrix, in the order of a point. Each call returns a new copy. */
    public double[][] covariance() {
        return Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * The unknowns that the data can't determine, by names such as {@code x[3]}. The objective is flat, or curves the
     * wrong way, in some direction that moves them; or a fit has no more residuals than unknowns.
     */
    public List<String> undetermined() {
        return names(position -> !held[position] && Double.isNaN(covariance[position][position]));
    }

    /** The unknowns that were taken as fixed: on their bounds, or at 0 in an {@code abs} of their own. */
    public List<String> onBounds() {
        return names(position -> held[position]);
    }

    private List<String> names(IntPredicate chosen) {
        List<String> names = new ArrayList<>();
        for (int position = 0; position < held.length; position++) {
            if (chosen.test(position)) {
                names.add(problem.bound().nameOf(position));
            }
        }
        return List.copyOf(names);
    }

    @Override
    public String toString() {
        return description;
    }
}
