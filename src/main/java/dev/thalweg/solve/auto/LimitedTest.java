package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.run.StoppingTest;
import dev.thalweg.solve.run.Walk;

/**
 * The test free of units for limited-memory steps. A Newton step speaks for itself. Any other may be short merely
 * because it hasn't found a flat valley yet, so then each derivative must also have fallen far below its own peak.
 */
final class LimitedTest implements StoppingTest {
    /** A derivative below this part of its peak needs no further evidence. */
    private static final double VANISHED = 1e-12;

    /** One below this part will do once several steps in a row have been negligible. */
    private static final double FALLEN = 1e-6;

    private static final int NEGLIGIBLE_STEPS = 3;
    private static final int PATIENCE = 2;

    /** Without the Hessian the promised gain falls by fits. */
    private static final int FIRST_ORDER_PATIENCE = 20;

    private final LimitedSteps steps;
    private final Resolution resolution;
    private final double firstValue;
    private final double[] lowest;
    private final double[] highest;
    private final Stagnation stagnation = new Stagnation();
    private int negligibleSteps;
    private long visits;
    private boolean stalled;
    private boolean stuck;
    private String reason = "";

    LimitedTest(Walk walk, LimitedSteps steps, Resolution resolution) {
        this.steps = steps;
        this.resolution = resolution;
        firstValue = walk.value();
        lowest = walk.gradient().clone();
        highest = walk.gradient().clone();
    }

    /** Says whether no step helps any more. */
    void stall(boolean stalled) {
        this.stalled = stalled;
    }

    /** Whether the steps have died away although some derivative hasn't. */
    boolean isStuck() {
        return stuck;
    }

    /** The largest magnitude that each derivative has had. */
    double[] peaks() {
        double[] peaks = new double[lowest.length];
        java.util.Arrays.setAll(peaks, this::peak);
        return peaks;
    }

    private double peak(int unknown) {
        return Math.max(-lowest[unknown], highest[unknown]);
    }

    @Override
    public boolean holds(Walk walk) {
        if (walk.gradientNorm() == 0) {
            reason = Resolution.STATIONARY;
            return true;
        }
        observe(walk);
        steps.aim();
        StructureConditioner structure = steps.structure();
        boolean negligible = resolution.isNegligible(walk.point(), walk.guess(), walk.direction());
        double gain = -walk.slope() * walk.guess() / 2;
        boolean nearEnd = negligible || stalled || gain <= Resolution.mostNoise(walk.value(), 0);
        int waited = stagnation.observe(walk.value(), gain, nearEnd ? Double.POSITIVE_INFINITY : 0);
        if (structure != null && (negligible || stalled || waited > 0) && holdsForNewton(walk, structure, waited)) {
            return true;
        }
        negligibleSteps = negligible ? negligibleSteps + 1 : 0;
        boolean overdue = waited >= FIRST_ORDER_PATIENCE + visits++ / 10;
        boolean ended = negligibleSteps > NEGLIGIBLE_STEPS || overdue || stalled;
        reason = negligible ? Resolution.SETTLED : Resolution.AT_FLOOR;
        boolean holds = (negligible || ended) && haveFallen(walk, ended ? FALLEN : VANISHED, ended);
        stuck = ended && !holds;
        if (stuck) {
            negligibleSteps = 0;
        }
        return holds;
    }

    private void observe(Walk walk) {
        resolution.observe(walk.point());
        double[] gradient = walk.gradient();
        for (int unknown = 0; unknown < gradient.length; unknown++) {
            double slope = gradient[unknown];
            lowest[unknown] = slope < lowest[unknown] ? slope : lowest[unknown];
            highest[unknown] = slope > highest[unknown] ? slope : highest[unknown];
        }
    }

    private boolean holdsForNewton(Walk walk, StructureConditioner structure, int waited) {
        if (!structure.hessian().isFactored()) {
            return false;
        }
        steps.renew();
        steps.aim();
        if (!structure.hessian().isExact()) {
            return false;
        }
        if (resolution.isNegligible(walk.point(), 1, walk.direction())) {
            reason = Resolution.SETTLED;
            return true;
        }
        reason = Resolution.AT_FLOOR;
        double gain = -walk.slope() / 2;
        double magnitude = Resolution.magnitude(walk.point(), structure.hessian().rowSizes());
        return stalled
                ? gain <= Resolution.mostNoise(walk.value(), magnitude)
                : waited >= PATIENCE && gain <= Resolution.leastNoise(walk.value(), magnitude);
    }

    /** @param excusesNoise whether to pass a derivative that has never been more than rounding error of either sign */
    private boolean haveFallen(Walk walk, double part, boolean excusesNoise) {
        double slight = 1e-10 * (Math.abs(walk.value()) + Math.abs(firstValue - walk.value()));
        for (int unknown = 0; unknown < lowest.length; unknown++) {
            double slope = Math.abs(walk.gradient()[unknown]);
            boolean noise = lowest[unknown] < 0 && highest[unknown] > 0 && slope * resolution.reach(unknown) <= slight;
            if (slope > part * peak(unknown) && !(excusesNoise && noise)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String describe() {
        return reason;
    }
}
