package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Iterate;

/**
 * Solves again from a point near the iterate. Where derivatives can't decide, a way down may follow a curve, as from
 * the origin of (y - x²)(y - 2x²), or lie in a narrow cone, as for sqrt(x*y) on its bounds.
 */
final class NearbySolve {
    /** The start lies this part of each size away. */
    private static final double PERTURBATION = 0.01;

    private static final int STEPS = 50;
    private static final int STEPS_ALONG_A_KINK = 200;

    /** A solve that ends higher by this part of the value, and by far more than rounding, has not come back. */
    private static final double ELSEWHERE = 1e-6;

    private final LocalModel model;
    private final NestedSolver solver;
    private boolean cameBackToKink;
    private boolean endedElsewhere;

    NearbySolve(LocalModel model, NestedSolver solver) {
        this.model = model;
        this.solver = solver;
    }

    /** Steps jam at different places along a kink, and come back only to its minimum. */
    boolean cameBackToKink() {
        return cameBackToKink;
    }

    /** Whether it failed to come back to the same value, as it would beside a symmetry or a flat minimum. */
    boolean endedElsewhere() {
        return endedElsewhere;
    }

    /** Without a kink, many unknowns are moved only off their bounds. */
    boolean findsWayDown(boolean kinked) {
        Iterate iterate = model.iterate;
        Neighbourhood near = model.near;
        boolean small = model.hessian.isSmall();
        double tolerance = model.tolerance();
        near.form(
                near.randomDirection(i -> kinked || (model.isMovable(i) && (small || near.inward(i) != 0))),
                PERTURBATION);
        double firstRise = kinked ? near.change() : Double.NaN;
        Iterate end = solver.solve(near.trial, iterate.box(), kinked && small ? STEPS_ALONG_A_KINK : STEPS)
                .orElse(iterate);
        double rise = end.value() - iterate.value();
        if (rise < -tolerance) {
            System.arraycopy(end.point(), 0, near.trial, 0, near.trial.length);
            return true;
        }
        cameBackToKink = Double.isFinite(firstRise) && rise < Scales.RESOLUTION * firstRise;
        endedElsewhere = !kinked
                && small
                && !model.isZero
                && rise > Math.max(ELSEWHERE * Math.abs(iterate.value()), 100 * tolerance);
        // If it ends higher up the same valley, the way back from there leads on down.
        double[] back = new double[iterate.size()];
        iterate.passes().combine(1, iterate.point(), -1, end.point(), back);
        return rise > tolerance && model.falls(back);
    }
}
