package dev.thalweg.model;

import dev.thalweg.compiler.fit.DerivedQuantity;
import dev.thalweg.compiler.ir.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * The standard errors, intervals and covariance of the unknowns at a {@link Solution}, and the statistics of its fit.
 * They mean something only if the solve converged. It is immutable.
 *
 * <p>An unknown gets NaN instead of a number if the data can't determine it, or if it ended on a bound. One on a bound
 * is taken as fixed there, and only moves that keep the active constraints count.
 */
public final class Uncertainty {
    /** How the objective was read. {@link #basisName} gives the formula. */
    public enum Basis {
        /**
         * As a sum of squared residuals with any weights, or as a function that rises with one, such as a root mean
         * square. Residuals of weight 0 don't count, nor do unknowns that are on a bound or redundant.
         */
        LEAST_SQUARES,

        /** Through its Hessian, as a log-likelihood is. */
        LIKELIHOOD
    }

    private final Problem problem;
    private final double[] point;
    private final BitSet known;
    private final Estimate estimate;
    private final double[] errors;
    private final Lazy<double[][]> covariance;

    Uncertainty(Problem problem, double[] point, BitSet known, Estimate estimate) {
        this.problem = problem;
        this.point = point;
        this.known = known;
        this.estimate = estimate;
        errors = estimate.covariance().errors(point.length, UnaryOperator.identity());
        known.stream().forEach(position -> errors[position] = Double.NaN);
        covariance = new Lazy<>(() -> estimate.covariance().matrix(errors));
    }

    /** The names that {@link Solution#uncertainty(String)} takes. Later releases may add more. */
    public static List<String> bases() {
        return ErrorBasis.labels();
    }

    /** How the objective was read. */
    public Basis basis() {
        return estimate.ofSquares() ? Basis.LEAST_SQUARES : Basis.LIKELIHOOD;
    }

    /** Which of the {@link #bases} gave the covariance. */
    public String basisName() {
        return estimate.basis().label();
    }

    /** The basis as one line for a report. The wording may change. */
    public String description() {
        return estimate.description();
    }

    /** If the basis was a guess, a sentence that says so. The wording may change. */
    public List<String> warnings() {
        return estimate.warnings();
    }

    /** The number of observations, R², AIC and their kin. */
    public GoodnessOfFit fit() {
        return estimate.fit();
    }

    /** The standard error of each unknown, in the order of a point. */
    public double[] standardErrors() {
        return errors.clone();
    }

    /**
     * The standard error of a {@code var} or a {@code let} that is a single number.
     *
     * @throws IllegalArgumentException if it is an array, or neither has this name
     */
    public double scalar(String name) {
        double[] own = array(name);
        problem.requireRank(name, 0, "a single number");
        return own[0];
    }

    /**
     * The standard errors of a {@code var} or a {@code let} of any rank, row-major and counted from 0. Those of a
     * {@code let} come from the delta method, and each call costs a few evaluations for each unknown.
     *
     * @throws IllegalArgumentException if neither has this name
     * @throws ModelException for a {@code let} of a problem on a cluster
     */
    public double[] array(String name) {
        Variable variable = problem.variable(name);
        if (!problem.lets().contains(variable)) {
            int offset = problem.offset(name);
            return Arrays.copyOfRange(errors, offset, offset + variable.size());
        } else if (variable.array().role() == Array.Role.CONSTANT) {
            return new double[variable.size()];
        } else if (!problem.backend().isWhole()) {
            throw new ModelException(
                    "the errors of a let need all rows on one machine",
                    problem.parsed().source());
        }
        DerivedQuantity let = problem.parsed().fit().get().let(variable.array());
        return problem.diagnosis()
                .withinHeap(() ->
                        problem.parsed().run(supervision -> errors(let.at(problem.bound(), point, supervision))));
    }

    /** As {@link Solution#fittedData()}, with the confidence band of each curve. */
    public List<FittedData> fittedData() {
        return FittedRows.of(problem, point, this);
    }

    double[] errors(DerivedQuantity.At quantity) {
        return estimate.covariance().errors(quantity.size(), quantity::slopes);
    }

    /**
     * How many standard errors a 95% interval reaches to each side: Student's quantile for {@code least-squares}, and
     * otherwise the normal one.
     */
    public double quantile() {
        return estimate.quantile();
    }

    /** For each unknown in the order of a point, the low and the high end of its 95% interval. */
    public double[][] intervals() {
        double[][] intervals = new double[point.length][];
        Arrays.setAll(intervals, at ->
                new double[] {point[at] - quantile() * errors[at], point[at] + quantile() * errors[at]});
        return intervals;
    }

    /** The symmetric covariance matrix, in the order of a point. Each call returns a new copy. */
    public double[][] covariance() {
        return Arrays.stream(covariance.get()).map(double[]::clone).toArray(double[][]::new);
    }

    /** As {@link #covariance}, divided by the standard errors. */
    public double[][] correlations() {
        double[][] matrix = covariance();
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                double correlation = matrix[row][column] / errors[row] / errors[column];
                matrix[row][column] = row == column ? Math.rint(correlation) : Math.max(-1, Math.min(correlation, 1));
            }
        }
        return matrix;
    }

    /**
     * The unknowns that the data can't determine, by names such as {@code x[3]}. The objective is flat, or curves the
     * wrong way, in some direction that moves them; or a fit has no more residuals than unknowns.
     */
    public List<String> undetermined() {
        return names(position -> !known.get(position)
                && Double.isNaN(errors[position])
                && estimate.covariance().isDefined());
    }

    /** The unknowns that were taken as fixed: on their bounds, or at 0 in an {@code abs} of their own. */
    public List<String> onBounds() {
        return names(known::get);
    }

    private List<String> names(IntPredicate chosen) {
        List<String> names = new ArrayList<>();
        for (int position = 0; position < point.length; position++) {
            if (chosen.test(position)) {
                names.add(problem.bound().nameOf(position));
            }
        }
        return List.copyOf(names);
    }

    @Override
    public String toString() {
        return description();
    }
}
