package dev.thalweg.model;

import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a solve of a {@link Problem} ended, and why. It is immutable. Unless it {@link #converged()}, its point is the
 * best one seen. A name that the model doesn't declare throws {@link IllegalArgumentException}.
 */
public final class Solution {
    private final Problem problem;
    private final Result result;
    private final Lazy<double[]> point;
    private final Lazy<Uncertainty> uncertainty;
    private final Lazy<Optional<Diagnostic>> diagnostic;

    Solution(Problem problem, Result result) {
        this.problem = problem;
        this.result = result;
        this.point = new Lazy<>(result::point);
        this.uncertainty = new Lazy<>(() -> Estimation.of(this, null));
        this.diagnostic = new Lazy<>(
                () -> result.status() == Status.NOT_FINITE ? problem.explainNotFinite(point.get()) : Optional.empty());
    }

    /** The problem that was solved. */
    public Problem problem() {
        return problem;
    }

    /** The solver's own account, which also has the method, the time and the trace. */
    public Result result() {
        return result;
    }

    /** Why the solve ended. */
    public Status status() {
        return result.status();
    }

    /** Whether the stopping test holds at this point. */
    public boolean converged() {
        return result.converged();
    }

    /** As {@link Result#reason()}. */
    public Optional<String> reason() {
        return result.reason();
    }

    /** As {@link Result#warnings()}. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** The status in words, with the {@link #diagnostic()} if there is one. The wording may change. */
    public String message() {
        return result.message()
                + diagnostic()
                        .map(origin -> " (line " + origin.line() + ": " + origin.message() + ")")
                        .orElse("");
    }

    /**
     * For {@link Status#NOT_FINITE}, where the NaN or infinity arose. It is empty for any other status. The first call
     * replays the evaluation, as {@link Problem#explainNotFinite} does.
     */
    public Optional<Diagnostic> diagnostic() {
        return diagnostic.get();
    }

    /** The objective as written, also for {@code maximize}; NaN if the solve was stopped in its first evaluation. */
    public double value() {
        return result.value();
    }

    /** As {@link Result#violation()}. */
    public double violation() {
        return result.violation();
    }

    /**
     * The slope of the optimum, as the objective is written, by a number added to a single constraint's right-hand
     * side, or to both outer sides. It is 0 for an inactive constraint, and may be NaN unless the solve converged.
     *
     * @throws IllegalArgumentException if it is a family, even of one instance
     */
    public double multiplier(String constraint) {
        if (problem.constraint(constraint).rank() > 0) {
            throw new IllegalArgumentException(
                    "'" + constraint + "' is a family of constraints; use multipliers(\"" + constraint + "\")");
        }
        return multipliers(constraint)[0];
    }

    /** As {@link #multiplier}, for each instance of a family in loop order. */
    public double[] multipliers(String constraint) {
        ConstraintFamily family = problem.constraint(constraint);
        return Arrays.copyOfRange(result.multipliers(), family.offset(), family.offset() + family.size());
    }

    /** As {@link Result#gradientNorm()}. */
    public double gradientNorm() {
        return result.gradientNorm();
    }

    /** As {@link Result#iterations()}. */
    public long iterations() {
        return result.iterations();
    }

    /** As {@link Result#evaluations()}. */
    public long evaluations() {
        return result.evaluations();
    }

    /** As {@link Result#hessianEvaluations()}. */
    public long hessianEvaluations() {
        return result.hessianEvaluations();
    }

    /** All unknowns in order of declaration, arrays row-major. */
    public double[] point() {
        return result.point();
    }

    /**
     * The value of a {@code var}, {@code let} or {@code param} that is a single number.
     *
     * @throws IllegalArgumentException if it is an array, even of one element
     */
    public double scalar(String name) {
        problem.requireRank(name, 0, "a single number");
        return array(name)[0];
    }

    /**
     * The elements of a {@code var}, {@code let} or {@code param} of any rank, row-major and counted from 0. For a
     * {@code let}, each call computes the model's lets again.
     */
    public double[] array(String name) {
        return problem.values(name, point.get());
    }

    /**
     * As {@link #array}, in rows.
     *
     * @throws IllegalArgumentException unless the array has two dimensions
     */
    public double[][] matrix(String name) {
        Variable variable = problem.requireRank(name, 2, "an array of two dimensions");
        double[] elements = array(name);
        int width = variable.length(1);
        double[][] rows = new double[variable.length(0)][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(elements, row * width, (row + 1) * width));
        return rows;
    }

    /** The unknowns that end exactly on a finite bound, fixed ones included, by names such as {@code x[3]}. */
    public List<String> onBounds() {
        BitSet either = atLowerBounds();
        either.or(atUpperBounds());
        return either.stream().mapToObj(problem.bound()::nameOf).toList();
    }

    /** The positions in the point of the unknowns that end exactly on a finite lower bound. A fixed one is on both. */
    public BitSet atLowerBounds() {
        return at(problem::lowerBounds);
    }

    /** As {@link #atLowerBounds}, for the upper ones. */
    public BitSet atUpperBounds() {
        return at(problem::upperBounds);
    }

    private BitSet at(Supplier<double[]> side) {
        double[] bounds = problem.bound().declaresBounds() ? side.get() : new double[0];
        double[] reached = point.get();
        BitSet equal = new BitSet();
        for (int position = 0; position < bounds.length; position++) {
            equal.set(position, reached[position] == bounds[position] && Double.isFinite(bounds[position]));
        }
        return equal;
    }

    /**
     * The standard errors and the covariance of the unknowns at this point. The first call computes them, in time that
     * grows with the cube of the number of unknowns; an interrupt ends it with a {@code CancellationException}.
     *
     * @throws ModelException if there are more than 4,000 unknowns, or too many for the heap, or if the solve ended
     *     without multipliers for its constraints
     */
    public Uncertainty uncertainty() {
        return uncertainty.get();
    }

    /**
     * As {@link #uncertainty()}, on a basis that is given and not guessed. Each call computes it anew.
     *
     * @param basis {@code least-squares}, {@code known}, {@code likelihood}, {@code deviance} or {@code sandwich}
     * @throws IllegalArgumentException for any other name
     * @throws ModelException also if the objective lacks the form that the basis needs
     */
    public Uncertainty uncertainty(String basis) {
        return Estimation.of(this, ErrorBasis.named(basis));
    }

    /**
     * For a plot: the data and the prediction of each of the first four sums that compare the two. It is empty if the
     * objective is no fit, or on a cluster. {@link Uncertainty#fittedData()} adds confidence bands.
     */
    public List<FittedData> fittedData() {
        return FittedRows.of(problem, point.get(), null);
    }

    /** As {@link Result#minima()}. */
    public List<Minimum> minima() {
        return result.minima();
    }

    /** A one-line report. */
    @Override
    public String toString() {
        return result.toString();
    }
}
