package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.run.Walk;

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
    public boolean holds(Walk walk) {
        if (walk.gradientNorm() == 0) {
            return verdict(true, Reason.STATIONARY);
        }
        resolution.observe(walk.point());
        slopes.observe();
        steps.aim();
        boolean negligible = resolution.isNegligible(walk.point(), walk.guess(), walk.direction());
        double gain = -walk.slope() * walk.guess() / 2;
        int waited = stagnation.observe(walk.value(), gain, Double.POSITIVE_INFINITY);
        StructureConditioner structure = steps.structure();
        if (structure != null && structure.isComplete()) {
            if (negligible || isStalled() || (waited > 0 && gain <= Floor.mostNoise(walk.value(), 0))) {
                steps.renew();
                steps.aim();
            }
            if (structure.isFresh() && structure.isExact()) {
                return holdsForNewton(walk, structure);
            }
        }
        negligibleSteps = negligible ? negligibleSteps + 1 : 0;
        boolean ended = waited >= PATIENCE + visits++ / ITERATIONS_A_FURTHER_WAIT || isStuck() || isStalled();
        double part = negligibleSteps > NEGLIGIBLE_STEPS ? FADED : VANISHED;
        boolean holds = negligible || ended;
        for (int unknown = 0; holds && unknown < walk.size(); unknown++) {
            holds = ended ? hasEnded(unknown) : slopes.hasFallen(unknown, part);
        }
        return verdict(holds, negligible ? Reason.SETTLED : Reason.AT_FLOOR);
    }

    private boolean hasEnded(int unknown) {
        return slopes.hasFallen(unknown, FALLEN) || slopes.isNoise(unknown);
    }

    private boolean holdsForNewton(Walk walk, StructureConditioner structure) {
        if (resolution.isNegligible(walk.point(), 1, walk.direction())) {
            return verdict(true, Reason.SETTLED);
        }
        double[] curvature = structure.curvature();
        boolean holds = floor.isReached(walk, -walk.slope() / 2, curvature, isStalled());
        for (int unknown = 0; holds && unknown < walk.size(); unknown++) {
            double nearby = Resolution.NEARBY * resolution.reach()[unknown];
            holds = Math.abs(walk.gradient()[unknown]) <= nearby * curvature[unknown] || hasEnded(unknown);
        }
        return verdict(holds, Reason.AT_FLOOR);
    }
}
