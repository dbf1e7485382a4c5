package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.run.Verdict;
import java.util.Arrays;
import java.util.Optional;

/**
 * The first-order look at a point. It takes the gradient just beside the point and off its bounds. At a kink, and where
 * the chain rule meets zero times infinity, the gradient at the point itself is only a convention.
 */
final class Slope {
    /** The steps at which slopes are compared, each this many times the last. */
    private static final double RATIO = 100;

    private static final double SHORTEST_STEP = 1e-10;
    private static final double LONGEST_STEP = 1e-4;

    /** What stops a descent that the gradient promises. */
    enum Obstacle {
        NONE,
        KINK,
        EDGE
    }

    private final Neighbourhood near;

    /** Not projected. */
    final double[] gradient;

    private final double[] atThePoint;

    /** Steepest descent with each unknown measured in its own size, to a length of 1. */
    final double[] descent;

    /** The slope along that direction. */
    final double slope;

    Slope(Neighbourhood near) {
        this.near = near;
        boolean finite = near.changeBeside(unknown -> true) < Double.POSITIVE_INFINITY;
        gradient = (finite ? near.gradient : near.iterate.gradient()).clone();
        boolean touchesBounds = near.iterate.hasUnknown(unknown -> near.inward(unknown) != 0);
        atThePoint = touchesBounds ? new double[gradient.length] : gradient;
        if (touchesBounds) {
            near.iterate.sample(near.iterate.point(), atThePoint);
        }
        descent = new double[gradient.length];
        Arrays.setAll(
                descent, i -> near.isFixed(i) || near.inward(i) * gradient[i] > 0 ? 0 : -gradient[i] * near.sizes[i]);
        double length = Norms.max(descent);
        double total = 0;
        for (int unknown = 0; unknown < descent.length && length > 0; unknown++) {
            descent[unknown] *= near.sizes[unknown] / length;
            total += descent[unknown] == 0 ? 0 : descent[unknown] * gradient[unknown];
        }
        slope = total;
    }

    /** How steeply the value rises as an unknown leaves its bound, on it and just off it alike; 0 if it is on none. */
    double multiplier(int unknown) {
        int inward = near.inward(unknown);
        return inward == 0 ? 0 : Math.min(inward * gradient[unknown], inward * atThePoint[unknown]);
    }

    /** The verdict on a gradient that is wrong along its own descent. */
    Optional<Verdict> audit(double tolerance) {
        // A path that a bound has bent would not follow the slopes.
        double[] move = new double[descent.length];
        near.form(descent, LONGEST_STEP);
        near.iterate.passes().combine(1, near.trial, -1, near.iterate.point(), move);
        return GradientAudit.along(near, move, Math.max(tolerance, near.noise()));
    }

    /**
     * Whether the descent could gain more than the tolerance. A slope that turns within a step h gains at most |slope|
     * h.
     */
    boolean mayGain(double tolerance) {
        if (!(-slope > tolerance)) {
            return false;
        }
        return -slope * Scan.FIRST_STEP > tolerance
                || (near.change(descent, Scan.FIRST_STEP) < Double.POSITIVE_INFINITY && near.slope(descent) < 0);
    }

    /**
     * Finds the step over which the slope turns. A smooth slope then changes a hundred times as much over the next
     * step. Across a kink it changes by about the same.
     */
    Obstacle obstacle(double tolerance) {
        if (!(-slope * LONGEST_STEP > tolerance)) {
            return Obstacle.NONE;
        }
        for (double step = SHORTEST_STEP; step < 2 * LONGEST_STEP; step *= RATIO) {
            double change = near.change(descent, step);
            if (change == Double.POSITIVE_INFINITY) {
                return Obstacle.EDGE;
            }
            double turn = near.slope(descent) - slope;
            if (turn > -slope / 2) {
                boolean finite = near.change(descent, RATIO * step) < Double.POSITIVE_INFINITY;
                return finite && near.slope(descent) - slope < Math.sqrt(RATIO) * turn ? Obstacle.KINK : Obstacle.NONE;
            }
            if (change > -slope * LONGEST_STEP) {
                // The value has jumped, while the slope still points down.
                return Obstacle.KINK;
            }
        }
        return Obstacle.NONE;
    }
}
