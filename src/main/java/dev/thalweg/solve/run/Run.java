package dev.thalweg.solve.run;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.linalg.Passes;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, on the thread that made it: the loop of iterations, and the promises that hold whatever the method. */
public final class Run {
    /** After a fall of this many times the start's scale, round-off has swallowed all of the start. */
    private static final double RUNAWAY = 1e12;

    private final Limits limits;
    private final Budget budget;
    private final BestPoint best;
    private final Iterate iterate;
    private final Consumer<Run> observer;
    private final StallMonitor stalls = new StallMonitor();
    private long iterations;
    private boolean cancelled;
    private double firstGradientNorm;
    private double scale;
    private @Nullable StoppingTest test;
    private String note = "";

    /** {@code observer} is called at the start and after each iteration. */
    public Run(Target target, double[] start, @Nullable Box box, Limits limits, Consumer<Run> observer) {
        this.limits = limits;
        this.observer = observer;
        budget = new Budget(target, limits);
        best = new BestPoint(budget, box, start.length);
        iterate = new Iterate(budget, new Passes(start.length, limits.threads()), box, best, start);
    }

    public Iterate iterate() {
        return iterate;
    }

    public long iterations() {
        return iterations;
    }

    /** Ends the solve before its next iteration. */
    public void cancel() {
        cancelled = true;
    }

    /** Sets a clause that follows the result's message. */
    public void note(String note) {
        this.note = note;
    }

    /**
     * Iterates until the test holds or something else ends the solve. A driver may call it again after a stall.
     *
     * @param iteration moves the iterate by one {@link Iterate#accept}, or returns false if it can't
     */
    public Status iterate(StoppingTest test, BooleanSupplier iteration) {
        this.test = test;
        while (!test.holds(iterate)) {
            if (cancelled) {
                return Status.CANCELLED;
            }
            if (iterations >= limits.iterations()) {
                return Status.ITERATION_LIMIT;
            }
            if (stalls.hasEnded(iterate, iterations) || !iteration.getAsBoolean()) {
                return Status.STALLED;
            }
            iterations++;
            observer.accept(this);
        }
        return Status.CONVERGED;
    }

    /** Runs the whole solve. */
    public Outcome execute(Driver driver) {
        budget.target().supervise(budget.supervision());
        try {
            return finish(drive(driver));
        } finally {
            budget.target().supervise(Supervision.NONE);
        }
    }

    private Status drive(Driver driver) {
        try {
            iterate.begin();
            firstGradientNorm = iterate.gradientNorm();
            scale = Math.max(1, Math.max(Math.abs(iterate.value()), firstGradientNorm));
            best.begin(iterate.value(), firstGradientNorm, scale);
            if (!Double.isFinite(scale)) {
                return Status.NOT_FINITE;
            }
            observer.accept(this);
            Status status = driver.drive(this);
            return status == Status.STALLED && ranAway() ? Status.UNBOUNDED : status;
        } catch (Halt halt) {
            return halt.status();
        } catch (Stopped stopped) {
            return budget.reasonToStop();
        }
    }

    /** Whether a stall came at a pole, or so far down that steps are lost in round-off, with the slope unabated. */
    public boolean ranAway() {
        double steepening = iterate.gradientNorm() / firstGradientNorm;
        return (steepening > 1e3 && best.sawMinusInfinity()) || (steepening > 1e-3 && best.value() < -RUNAWAY * scale);
    }

    private Outcome finish(Status reached) {
        boolean converged = reached == Status.CONVERGED;
        if (!converged) {
            iterate.storeBestTrial();
        }
        double[] point = converged ? iterate.point() : best.finish(iterate.point(), iterate.oldGradient());
        // A trial that a search turned down can be both the best point and good enough.
        boolean goodEnough = reached == Status.STALLED && test != null && test.holdsAt(best.gradientNorm());
        Status status = goodEnough ? Status.CONVERGED : reached;
        return new Outcome(
                status,
                note.isEmpty() ? explain(status) : explain(status) + "; " + note,
                point,
                converged ? iterate.value() : best.value(),
                converged ? iterate.gradientNorm() : best.gradientNorm(),
                iterations,
                budget.evaluations(),
                budget.hessianEvaluations(),
                budget.seconds());
    }

    private String explain(Status status) {
        return switch (status) {
            case CONVERGED -> test == null ? "the stopping test holds" : test.describe();
            case ITERATION_LIMIT -> "the limit of " + limits.iterations() + " iterations was reached";
            case EVALUATION_LIMIT -> "the limit of " + limits.evaluations() + " evaluations was reached";
            case TIME_LIMIT -> "the time limit was reached";
            case CANCELLED -> "the solve was cancelled";
            case STALLED ->
                "no step improves on this point: the tolerance may be below round-off,"
                        + " the objective may have a kink or an edge here, or its gradient may be wrong";
            case UNBOUNDED -> "the objective improves without limit";
            case NOT_FINITE ->
                budget.evaluations() == 0
                        ? "the start holds a number that is not finite"
                        : "the " + (Double.isFinite(iterate.value()) ? "gradient" : "value")
                                + " is not finite at the start";
        };
    }
}
