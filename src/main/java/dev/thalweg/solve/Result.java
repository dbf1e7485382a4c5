package dev.thalweg.solve;

import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How a solve ended. Immutable. */
public final class Result {
    private final Outcome outcome;
    private final String method;
    private final double value;
    private final double[] multipliers;
    private final List<Minimum> minima;
    private final List<Progress> trace;
    private final List<Double> violations;

    Result(Outcome outcome, List<Minimum> minima, String method, Watcher watcher) {
        this.minima = minima.isEmpty()
                ? minima
                : minima.stream()
                        .map(each -> new Minimum(watcher.signed(each.value()), each.count()))
                        .toList();
        this.outcome = outcome;
        this.method = method;
        value = watcher.signed(outcome.value());
        multipliers = outcome.multipliers().clone();
        Arrays.setAll(multipliers, constraint -> watcher.signed(multipliers[constraint]));
        trace = List.copyOf(watcher.trace());
        violations = List.copyOf(watcher.violations());
    }

    /** Why the solve ended. */
    public Status status() {
        return outcome.verdict().status();
    }

    /**
     * Whether the stopping test holds at {@link #point}. From {@code auto} with no tolerance set, and with no {@link
     * #warnings}, the point is then a local minimum.
     */
    public boolean converged() {
        return status() == Status.CONVERGED;
    }

    /** The status in words, for people. The wording may change. */
    public String message() {
        return outcome.verdict().message();
    }

    /**
     * For {@link Status#STALLED}, one word for why, and otherwise empty. The words are {@code flat}, {@code diverging},
     * {@code kink}, {@code round-off}, {@code bad-gradient} and {@code infeasible}; later releases may add more.
     */
    public Optional<String> reason() {
        return outcome.verdict().reason().map(Reason::label);
    }

    /**
     * Sentences on why a converged point may not be what was wanted, each naming the unknowns and saying what to try.
     * The list can't be changed, and is empty for any other status. The wording may change.
     */
    public List<String> warnings() {
        return outcome.verdict().warnings();
    }

    /** As {@link Solver#method}. */
    public String method() {
        return method;
    }

    /** A copy of the point that passed the stopping test, or else of the best point seen. It is within the bounds. */
    public double[] point() {
        return outcome.point().clone();
    }

    /** The value at {@link #point}; NaN if the solve was stopped inside its first evaluation. */
    public double value() {
        return value;
    }

    /** The max-norm of the projected gradient at {@link #point}; NaN if a stop left no time to evaluate it. */
    public double gradientNorm() {
        return outcome.gradientNorm();
    }

    /** The most by which {@link #point} misses a model's constraints as they are written; 0 if there are none. */
    public double violation() {
        return outcome.violation();
    }

    /**
     * For each constraint of a model in order, and each instance of a family, the optimum's slope by a number added to
     * the right-hand side. Unless the solve converged they are estimates, or NaN where it has none.
     */
    public double[] multipliers() {
        return multipliers.clone();
    }

    /**
     * After {@link Solver#withStarts several starts}, the distinct values at which they converged, best first;
     * otherwise empty.
     */
    public List<Minimum> minima() {
        return minima;
    }

    /** The number of steps taken. */
    public long iterations() {
        return outcome.iterations();
    }

    /** The number of calls for the value, the gradient or both. */
    public long evaluations() {
        return outcome.evaluations();
    }

    /** The number of Hessians and exact Hessian products. Differences of gradients count as evaluations. */
    public long hessianEvaluations() {
        return outcome.hessianEvaluations();
    }

    /** The time on the clock, callbacks included. */
    public double seconds() {
        return outcome.seconds();
    }

    /** The start and each iteration, if {@link Solver#withTrace} asked for them and the start was finite. */
    public List<Progress> trace() {
        return trace;
    }

    /** The violation at each line of the {@link #trace}. */
    public List<Double> violationTrace() {
        return violations;
    }

    /** A one-line report. */
    @Override
    public String toString() {
        return method + ": " + status().label()
                + reason().map(word -> " (" + word + ")").orElse("")
                + (warnings().isEmpty() ? "" : " with a warning") + ", f = " + value
                + (multipliers.length == 0 ? "" : ", violation " + violation()) + ", gradient norm "
                + gradientNorm() + ", " + iterations() + " iterations, " + evaluations() + " evaluations";
    }
}
