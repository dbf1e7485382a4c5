package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Ending;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StoppingTest;
import dev.thalweg.solve.run.Walk;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs each kind of step under its stopping test. A phase that gives way to the next ends as {@code STALLED}. */
final class Phases {
    /** Longer memories save evaluations, which is worth more the fewer the unknowns are. */
    private static final int MEMORY = Integer.getInteger("memory", 5);

    private static final int LONG_MEMORY = 20;
    private static final int MOST_UNKNOWNS_FOR_LONG_MEMORY = 500;

    /** Gauss-Newton steps are slow once this many in a row have each gained under this part of the value. */
    private static final int SLOW_STEPS = 5;

    private static final double SLOW_GAIN = 1e-5;

    private final Run run;
    private final Walk walk;
    private final Parts parts;
    private final Resolution resolution;
    private @Nullable LimitedSteps limited;
    private @Nullable LimitedTest limitedTest;
    private boolean limitedStepsFailed;
    private int slowSteps;

    Phases(Run run, Parts parts) {
        this.run = run;
        this.walk = run.walk();
        this.parts = parts;
        resolution = new Resolution(parts.testWasChosen() ? new double[0] : walk.point());
    }

    /** Gives way where large residuals make the convergence linear. */
    Ending gaussNewton(DenseMatrix matrix) {
        TrustRegion steps = new TrustRegion(walk, new QuadraticModel(walk, matrix));
        return trustRegion(steps, false, () -> {
            boolean slow = walk.last().oldValue - walk.value() <= SLOW_GAIN * Math.abs(walk.value());
            slowSteps = slow && run.iterations() > 0 ? slowSteps + 1 : 0;
            return slowSteps < SLOW_STEPS && steps.iterate();
        });
    }

    Ending newton(DenseMatrix matrix) {
        TrustRegion steps = new TrustRegion(walk, new QuadraticModel(walk, matrix));
        return trustRegion(steps, true, steps::iterate);
    }

    private Ending trustRegion(TrustRegion steps, boolean exact, BooleanSupplier iteration) {
        limited = null;
        limitedTest = null;
        limitedStepsFailed = false;
        if (parts.testWasChosen()) {
            return run.iterate(parts.test(), iteration);
        }
        NewtonTest test = new NewtonTest(steps, resolution, exact);
        Ending ending = run.iterate(test, iteration);
        test.stall();
        return ending == Ending.STALLED ? run.iterate(test, () -> false) : ending;
    }

    boolean mayTakeLimitedSteps() {
        return !limitedStepsFailed;
    }

    Ending preconditioned(StructureConditioner hessian) {
        limitedSteps().precondition(hessian);
        return limitedSteps(Double.POSITIVE_INFINITY);
    }

    /** Without a tolerance, steps that die away too soon get a second chance with the unknowns rescaled. */
    Ending firstOrder(double untilIteration) {
        Ending ending = limitedSteps(untilIteration);
        if (ending == Ending.STALLED && limitedTest != null && untilIteration == Double.POSITIVE_INFINITY) {
            limitedSteps().precondition(new GradientScaling(limitedTest.peaks()));
            rescaled = true;
            ending = limitedSteps(untilIteration);
            // A start that was already at the minimum leaves nothing to compare the derivatives with.
            return ending == Ending.STALLED ? run.iterate(parts.test(), () -> false) : ending;
        }
        return ending;
    }
    private boolean rescaled;

    private Ending limitedSteps(double untilIteration) {
        LimitedSteps steps = limitedSteps();
        if (limitedTest == null && !parts.testWasChosen()) {
            limitedTest = new LimitedTest(walk, steps, resolution);
        }
        LimitedTest unitFree = limitedTest;
        StoppingTest test = unitFree == null ? parts.test() : unitFree;
        Ending ending = run.iterate(
                test,
                () -> run.iterations() < untilIteration
                        && !(unitFree != null && unitFree.isStuck() && !rescaled && steps.structure() == null)
                        && steps.iterate());
        limitedStepsFailed = run.iterations() < untilIteration && untilIteration == Double.POSITIVE_INFINITY;
        if (ending == Ending.STALLED && unitFree != null && run.iterations() < untilIteration) {
            unitFree.stall(true);
            ending = run.iterate(test, () -> false);
            unitFree.stall(false);
        }
        return ending;
    }

    private LimitedSteps limitedSteps() {
        if (limited == null) {
            limited = new LimitedSteps(walk, parts, walk.size() <= MOST_UNKNOWNS_FOR_LONG_MEMORY ? LONG_MEMORY : MEMORY);
        }
        return limited;
    }
}
