package dev.thalweg.solve.auto;

import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.run.Iterate;

/**
 * The test for limited-memory steps. A Newton step speaks for itself. Any other may be short merely because it hasn't
 * found a flat valley yet, so then each derivative must also have fallen far below its own peak.
 */
final class LimitedTest extends UnitFreeTest {
    /** A derivative below this part of its peak needs no further evidence. */
    private static final double VANISHED = 1e-12;

    /** One below this part will do after several negligible steps in a row. */
    private static final double FADED = 1e-10;

    /** And one below this part once progress has ended. */
    private static final double FALLEN = 1e-6;

    private static final int NEGLIGIBLE_STEPS = 3;

    /** Without the Hessian the promised gain falls by fits, so the wait is long, and grows with the work done. */
    private static final int PATIENCE = 20;

    private static final int ITERATIONS_A_FURTHER_WAIT = 10;

    private final LimitedSteps steps;
    private final Resolution resolution;
    private final SlopeHistory slopes;
    private final Floor floor;
    private final Stagnation stagnation = new Stagnation();
    private int negligibleSteps;
    private long visits;

    LimitedTest(LimitedSteps steps, Resolution resolution, SlopeHistory slopes) {
        this.steps = steps;
        this.resolution = resolution;
        this.slopes = slopes;
        floor = new Floor(resolution);
    }

    /** Whether the steps have died away. If the test doesn't hold then, some derivative hasn't. */
    boolean isStuck() {
        return negligibleSteps >= PATIENCE;
    }

    @Override
    public boolean holds(Iterate iterate) {
        if (iterate.gradientNorm() == 0) {
            return verdict(true, Reason.STATIONARY);
        }
        resolution.observe(iterate.point());
        slopes.observe();
        steps.aim();
        boolean negligible = resolution.isNegligible(iterate.point(), iterate.guess(), iterate.direction());
        double gain = -iterate.slope() * iterate.guess() / 2;
        int waited = stagnation.observe(iterate.value(), gain, Double.POSITIVE_INFINITY);
        HessianPreconditioner structure = steps.structure();
        if (structure != null && structure.isComplete()) {
            if (negligible || isStalled() || (waited > 0 && gain <= Floor.mostNoise(iterate.value(), 0))) {
                steps.renew();
                steps.aim();
            }
            if (structure.isFresh() && structure.isExact()) {
                return holdsForNewton(iterate, structure);
            }
        }
        negligibleSteps = negligible ? negligibleSteps + 1 : 0;
        boolean ended = waited >= PATIENCE + visits++ / ITERATIONS_A_FURTHER_WAIT || isStuck() || isStalled();
        double part = negligibleSteps > NEGLIGIBLE_STEPS ? FADED : VANISHED;
        boolean holds = negligible || ended;
        for (int unknown = 0; holds && unknown < iterate.size(); unknown++) {
            holds = ended ? hasEnded(unknown) : slopes.hasFallen(unknown, part);
        }
        return verdict(holds, negligible ? Reason.SETTLED : Reason.AT_FLOOR);
    }

    private boolean hasEnded(int unknown) {
        return slopes.hasFallen(unknown, FALLEN) || slopes.isNoise(unknown);
    }

    private boolean holdsForNewton(Iterate iterate, HessianPreconditioner structure) {
        if (resolution.isNegligible(iterate.point(), 1, iterate.direction())) {
            return verdict(true, Reason.SETTLED);
        }
        double[] curvature = structure.curvature();
        boolean holds = floor.isReached(iterate, -iterate.slope() / 2, curvature, isStalled());
        for (int unknown = 0; holds && unknown < iterate.size(); unknown++) {
            double nearby = Resolution.NEARBY * resolution.reach()[unknown];
            holds = Math.abs(iterate.gradient()[unknown]) <= nearby * curvature[unknown] || hasEnded(unknown);
        }
        return verdict(holds, Reason.AT_FLOOR);
    }
}
