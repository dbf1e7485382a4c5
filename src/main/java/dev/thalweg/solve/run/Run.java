package dev.thalweg.solve.run;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.linalg.Passes;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, on the thread that made it: the loop of iterations, and the promises that hold whatever the method. */
public final class Run {
    /** After a fall of this many times the start's scale, round-off has swallowed all of the start. */
    private static final double RUNAWAY = 1e12;

    private final Limits limits;
    private final Meter meter;
    private final Best best;
    private final Walk walk;
    private final Consumer<Run> observer;
    private final Headway headway = new Headway();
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
        meter = new Meter(target, limits);
        best = new Best(meter, box, start.length);
        walk = new Walk(meter, new Passes(start.length, limits.threads()), box, best, start);
    }

    public Walk walk() {
        return walk;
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
     * @param iteration moves the walk by one {@link Walk#accept}, or returns false if it can't
     */
    public Ending iterate(StoppingTest test, BooleanSupplier iteration) {
        this.test = test;
        while (!test.holds(walk)) {
            if (cancelled) {
                return Ending.CANCELLED;
            }
            if (iterations >= limits.iterations()) {
                return Ending.ITERATION_LIMIT;
            }
            if (headway.hasEnded(walk, iterations) || !iteration.getAsBoolean()) {
                return Ending.STALLED;
            }
            iterations++;
            observer.accept(this);
        }
        return Ending.CONVERGED;
    }

    /** Runs the whole solve. */
    public Outcome execute(Driver driver) {
        supervise(meter.supervision());
        try {
            return finish(drive(driver));
        } finally {
            supervise(Supervision.NONE);
        }
    }

    private Ending drive(Driver driver) {
        try {
            walk.begin();
            firstGradientNorm = walk.gradientNorm();
            scale = Math.max(1, Math.max(Math.abs(walk.value()), firstGradientNorm));
            best.begin(walk.value(), firstGradientNorm, scale);
            if (!Double.isFinite(scale)) {
                return Ending.NOT_FINITE;
            }
            observer.accept(this);
            Ending ending = driver.drive(this);
            return ending == Ending.STALLED && ranAway() ? Ending.UNBOUNDED : ending;
        } catch (Halt halt) {
            return halt.ending();
        } catch (Stopped stopped) {
            return meter.reasonToStop();
        }
    }

    /** Whether a stall came at a pole, or so far down that steps are lost in round-off, with the slope unabated. */
    public boolean ranAway() {
        double steepening = walk.gradientNorm() / firstGradientNorm;
        return (steepening > 1e3 && best.sawMinusInfinity()) || (steepening > 1e-3 && best.value() < -RUNAWAY * scale);
    }

    private Outcome finish(Ending reached) {
        boolean converged = reached == Ending.CONVERGED;
        if (!converged) {
            walk.storeBestTrial();
        }
        double[] point = converged ? walk.point() : best.finish(walk.point(), walk.oldGradient());
        // A trial that a search turned down can be both the best point and good enough.
        boolean goodEnough = reached == Ending.STALLED && test != null && test.holdsAt(best.gradientNorm());
        Ending ending = goodEnough ? Ending.CONVERGED : reached;
        return new Outcome(
                ending,
                note.isEmpty() ? explain(ending) : explain(ending) + "; " + note,
                point,
                converged ? walk.value() : best.value(),
                converged ? walk.gradientNorm() : best.gradientNorm(),
                iterations,
                meter.evaluations(),
                meter.hessianEvaluations(),
                meter.seconds());
    }

    private String explain(Ending ending) {
        return switch (ending) {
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
                meter.evaluations() == 0
                        ? "the start holds a number that is not finite"
                        : "the " + (Double.isFinite(walk.value()) ? "gradient" : "value")
                                + " is not finite at the start";
        };
    }

    private void supervise(Supervision supervision) {
        if (meter.target().objective() instanceof Supervision.Subject subject) {
            subject.supervise(supervision);
        }
    }
}
