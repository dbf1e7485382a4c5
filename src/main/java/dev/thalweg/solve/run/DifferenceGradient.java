package dev.thalweg.solve.run;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The gradient of a function that gives only values, by differences of fourth order. Those of second order cost half,
 * but their error moves the minimum of an ill-conditioned fit, and they can't show whether their step suits. The four
 * neighbours lie on both sides of the point, or on one where a bound or the function's domain ends.
 */
final class DifferenceGradient {
    /** Relative to an unknown's start. */
    private static final double FIRST_STEP = 0x1p-15;

    /**
     * A step suits if a parabola explains the values to within this part of their change. The slope errs by far less.
     */
    private static final double SUITABLE = 1e-5;

    private static final double NO_PARABOLA = 0.1;

    /** The steps that are tried lie this factor apart. */
    private static final double RATIO = 8;

    private static final int MOST_TRIES = 12;

    /** The limits of a step, relative to the unknown. The longest is at least that for an unknown of 1. */
    private static final double SHORTEST_STEP = 0x1p-46;

    private static final double LONGEST_STEP = 0x1p-6;

    private static final double[] CENTRAL = {1, -1, 2, -2};
    private static final double[] FORWARD = {1, 2, 3, 4};
    private static final double[] BACKWARD = {-1, -2, -3, -4};

    /**
     * @param change the largest by which a neighbour's value differs from the point's
     * @param misfit the part of that which a parabola leaves unexplained, rounding included
     */
    private record Estimate(double step, double slope, double change, double misfit) {}

    private final Target target;
    private final Budget budget;
    private final Box box;
    private final double[] steps;
    private final double[] moved;
    private final double[] offsets = new double[CENTRAL.length];
    private final double[] quotients = new double[CENTRAL.length];
    private double value;

    DifferenceGradient(Target target, Budget budget, @Nullable Box box, int size) {
        this.target = target;
        this.budget = budget;
        this.box = Box.orFree(box, size);
        steps = new double[size];
        moved = new double[size];
    }

    /** The distance to the nearest neighbours in the last gradient. */
    double step(int unknown) {
        return steps[unknown];
    }

    /** Each call of the function counts as an evaluation. */
    void fill(double[] point, double valueThere, double[] gradient) {
        value = valueThere;
        System.arraycopy(point, 0, moved, 0, point.length);
        Arrays.setAll(
                gradient, unknown -> !Double.isFinite(value) ? Double.NaN : isFixed(unknown) ? 0 : slope(unknown));
    }

    /** Whether its bounds leave no room for four neighbours. */
    private boolean isFixed(int unknown) {
        return box.upper(unknown) - box.lower(unknown) <= 16 * Math.ulp(moved[unknown]);
    }

    /**
     * Begins with the unknown's last step. Shorter ones come next, since over long ones many functions look straight.
     */
    private double slope(int unknown) {
        double size = Math.abs(moved[unknown]);
        Estimate last = estimate(
                unknown, limited(steps[unknown] > 0 ? steps[unknown] : FIRST_STEP * (size > 0 ? size : 1), size));
        Estimate best = improve(unknown, improve(unknown, last, 1 / RATIO), RATIO);
        steps[unknown] = best.step;
        return best.slope;
    }

    /** Multiplies the step for as long as that lowers the misfit, or the values show no parabola at all. */
    private Estimate improve(int unknown, Estimate first, double factor) {
        Estimate best = first;
        Estimate latest = first;
        for (int tries = 0; tries < MOST_TRIES && best.misfit > SUITABLE; tries++) {
            double step = limited(factor * latest.step, Math.abs(moved[unknown]));
            boolean isLostInRounding =
                    factor < 1 && Math.ulp(value) >= factor * Math.min(best.misfit, 1) * latest.change;
            if (step == latest.step || isLostInRounding) {
                break;
            }
            latest = estimate(unknown, step);
            if (latest.misfit < best.misfit || best.change == 0) {
                best = latest;
            } else if (best.misfit < NO_PARABOLA) {
                break;
            }
        }
        return best;
    }

    private Estimate estimate(int unknown, double step) {
        double below = moved[unknown] - box.lower(unknown);
        double above = box.upper(unknown) - moved[unknown];
        if (2 * step > Math.min(above, below)) {
            return estimate(unknown, Math.min(step, Math.max(above, below) / 4), above > below ? FORWARD : BACKWARD);
        }
        Estimate central = estimate(unknown, step, CENTRAL);
        if (Double.isFinite(central.slope)) {
            return central;
        }
        double ahead = Math.abs(value(unknown, 2 * step));
        return estimate(
                unknown,
                step,
                !Double.isFinite(ahead) || ahead > Math.abs(value(unknown, -2 * step)) ? BACKWARD : FORWARD);
    }

    /** Extrapolates the secants' slopes to an offset of 0, by Newton's divided differences. */
    private Estimate estimate(int unknown, double step, double[] multiples) {
        double at = moved[unknown];
        double change = 0;
        for (int k = 0; k < offsets.length; k++) {
            offsets[k] = (at + multiples[k] * step) - at;
            double rise = value(unknown, offsets[k]) - value;
            if (!Double.isFinite(rise)) {
                return new Estimate(step, Double.NaN, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            change = Math.max(change, Math.abs(rise));
            // In units of the step, so that no quotient overflows.
            offsets[k] /= step;
            quotients[k] = rise / offsets[k];
        }
        double slope = quotients[0];
        double weight = 1;
        for (int order = 1; order < offsets.length; order++) {
            for (int k = offsets.length - 1; k >= order; k--) {
                quotients[k] = (quotients[k] - quotients[k - 1]) / (offsets[k] - offsets[k - order]);
            }
            weight *= -offsets[order - 1];
            slope += weight * quotients[order];
        }
        // The cubic and the quartic term, at about the farthest neighbour.
        double unexplained = 6 * Math.abs(quotients[2]) + 24 * Math.abs(quotients[3]) + Math.ulp(value);
        return new Estimate(
                step,
                slope / step,
                change,
                Double.isFinite(slope / step) ? unexplained / change : Double.POSITIVE_INFINITY);
    }

    private double value(int unknown, double offset) {
        double at = moved[unknown];
        budget.countEvaluation();
        moved[unknown] = Math.max(box.lower(unknown), Math.min(at + offset, box.upper(unknown)));
        double there = target.value(moved);
        moved[unknown] = at;
        return there;
    }

    private static double limited(double step, double size) {
        return Math.max(
                Math.max(SHORTEST_STEP * size, Double.MIN_NORMAL), Math.min(step, LONGEST_STEP * Math.max(size, 1)));
    }
}
