package dev.thalweg.solve.run;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Status;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One minimization, on the thread that made it: the loop of iterations, and the promises that hold for any method. */
public final class Run {
    /** Below this many times the least scale on the way, round-off has swallowed all that went before. */
    private static final double RUNAWAY = 1e12;

    private final Budget budget;
    private final BestPoint best;
    private final Iterate iterate;
    private final Consumer<? super Iterate> observer;
    private final @Nullable Run outermost;
    private long mostSteps;
    private long steps;
    private double firstValue;
    private double firstGradientNorm;
    private double leastScale;
    private boolean returnsBest;
    private String note = "";

    /** {@code observer} is called at the start and after each iteration. */
    public Run(Target target, double[] start, @Nullable Box box, Budget budget, Consumer<? super Iterate> observer) {
        this.budget = budget;
        this.observer = observer;
        best = new BestPoint(budget, box);
        iterate = new Iterate(target, budget, box, start, best, null);
        outermost = null;
        mostSteps = Long.MAX_VALUE;
    }

    private Run(Run outermost, double[] start, @Nullable Box box, long mostSteps) {
        this.outermost = outermost;
        this.mostSteps = mostSteps;
        budget = outermost.budget;
        observer = unused -> outermost.observer.accept(outermost.iterate);
        best = new BestPoint(budget, box);
        iterate = new Iterate(outermost.iterate.target(), budget, box, start, best, outermost.best);
    }

    public Iterate iterate() {
        return iterate;
    }

    /** The iterations of this run, without those of the runs nested in it. */
    public long steps() {
        return steps;
    }

    /** By how much the value has fallen since the start. */
    public double decrease() {
        return firstValue - iterate.value();
    }

    /** Makes every step after so many fail, as if the method had stalled. */
    public void limitSteps(long most) {
        mostSteps = most;
    }

    /** Sets a clause that follows the result's message. */
    public void note(String note) {
        this.note = note;
    }

    /**
     * Iterates until {@code done} holds, and says so, or until {@code step} fails. A limit throws {@link Halt}.
     *
     * @param done asked before each step
     * @param step moves the iterate once, or returns false if it can't
     */
    public boolean iterateUntil(BooleanSupplier done, BooleanSupplier step) {
        while (!done.getAsBoolean()) {
            if (!step(step)) {
                return false;
            }
        }
        return true;
    }

    /** One iteration, if {@code step} moves the iterate. */
    public boolean step(BooleanSupplier step) {
        budget.requireIteration();
        if (steps >= mostSteps || !step.getAsBoolean()) {
            return false;
        }
        // Runs nested in the step may have used up the iterations.
        budget.requireIteration();
        steps++;
        leastScale = Math.min(leastScale, scale());
        budget.countIteration();
        observer.accept(iterate);
        return true;
    }

    /**
     * Runs a method from another start, or within narrower bounds, and leaves this run's iterate where it is. The
     * nested run spends the same budget, and its points compete for the solve's best.
     *
     * @return where it ended, unless its start isn't finite
     */
    public Optional<Iterate> nest(double[] start, @Nullable Box box, long mostSteps, Consumer<Run> method) {
        Run nested = new Run(outermost == null ? this : outermost, start, box, mostSteps);
        nested.iterate.begin();
        if (!nested.begin()) {
            return Optional.empty();
        }
        method.accept(nested);
        return Optional.of(nested.iterate);
    }

    /** Runs the whole solve. */
    public Outcome execute(Driver driver) {
        iterate.target().supervise(budget.supervision());
        try {
            return finish(drive(driver));
        } finally {
            iterate.target().supervise(Supervision.NONE);
        }
    }

    private Verdict drive(Driver driver) {
        try {
            iterate.begin();
            if (!begin() && driver.startsInside() && budget.limits().iterations() > 0) {
                iterate.beginInside();
            }
            if (!begin()) {
                return stopped(Status.NOT_FINITE);
            }
            observer.accept(iterate);
            return driver.drive(this);
        } catch (Halt halt) {
            return stopped(halt.status());
        } catch (Stopped stopped) {
            return stopped(budget.reasonToStop());
        }
    }

    /** Takes the iterate as the start, and says whether it is finite. */
    private boolean begin() {
        firstValue = iterate.value();
        firstGradientNorm = iterate.gradientNorm();
        leastScale = scale();
        best.begin(firstValue, firstGradientNorm, scale());
        return Double.isFinite(scale());
    }

    private double scale() {
        return Math.max(1, Math.max(Math.abs(iterate.value()), iterate.gradientNorm()));
    }

    /**
     * Whether the iterate is at a pole, or so far down that the way there is lost in round-off, with the slope
     * unabated. A power of the unknowns that falls without limit has Σ |gᵢ xᵢ| ≥ |f|, and a minimum has 0.
     */
    public boolean ranAway() {
        if (best.value() >= -RUNAWAY * leastScale) {
            return best.sawMinusInfinity() && iterate.gradientNorm() > 1e3 * firstGradientNorm;
        }
        double effect = 0;
        for (int unknown = 0; unknown < iterate.size(); unknown++) {
            effect += Math.abs(iterate.gradient()[unknown] * iterate.point()[unknown]);
        }
        return effect > 1e-3 * Math.abs(iterate.value());
    }

    /**
     * Whether the test holds at the best point, which is then the result. A trial that a search turned down can be both
     * the best point and good enough.
     */
    public boolean settlesForBest(GradientTest test) {
        completeBest();
        returnsBest = test.holdsAt(best.gradientNorm());
        return returnsBest;
    }

    private double[] completeBest() {
        iterate.line().storeBestTrial();
        return best.complete(iterate.target(), iterate.point(), iterate.oldGradient());
    }

    private Outcome finish(Verdict verdict) {
        boolean current = verdict.status() == Status.CONVERGED && !returnsBest;
        return new Outcome(
                verdict.followedBy(note),
                current ? iterate.point() : completeBest(),
                current ? iterate.value() : best.value(),
                current ? iterate.gradientNorm() : best.gradientNorm(),
                0,
                new double[0],
                budget);
    }

    private Verdict stopped(Status status) {
        if (status != Status.NOT_FINITE) {
            return budget.verdictOn(status);
        }
        return budget.evaluations() == 0
                ? Verdict.startNotFinite()
                : Verdict.notFinite("the " + (Double.isFinite(iterate.value()) ? "gradient" : "value")
                        + " is not finite at the start");
    }
}
