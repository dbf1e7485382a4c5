package dev.thalweg.solve.run;

import dev.thalweg.solve.linesearch.Trial;

/**
 * Bounds on the unknowns. An unknown is <em>active</em> when it lies on a bound and its gradient doesn't point it back
 * inside. Gradients are kept projected, with zeros for the active unknowns, so methods see only the free ones.
 */
public final class Box {
    private final double[] lower;
    private final double[] upper;

    /** Keeps the arrays, which must not change. */
    public Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
    }

    public double lower(int index) {
        return lower[index];
    }

    public double upper(int index) {
        return upper[index];
    }

    /** The move to a bound, a little long so that rounding can't leave the unknown just short of it. */
    public double moveTo(int index, double from, boolean upward) {
        return ((upward ? upper : lower)[index] - from) * (1 + 0x1p-51);
    }

    /** Moves each unknown to the nearest value within its bounds. */
    public void project(double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (point[i] < lower[i]) {
                point[i] = lower[i];
            } else if (point[i] > upper[i]) {
                point[i] = upper[i];
            }
        }
    }

    boolean holds(int i, double[] point, double[] projectedGradient) {
        return projectedGradient[i] == 0 && (point[i] == lower[i] || point[i] == upper[i]);
    }

    /** Whether unknown {@code i} can't move the way that the sign of {@code move} says. */
    private boolean blocks(int i, double[] point, double move) {
        return (point[i] == lower[i] && move < 0) || (point[i] == upper[i] && move > 0);
    }

    /** Whether projection zeroes this element of a gradient. */
    boolean cancels(int i, double[] point, double derivative) {
        return blocks(i, point, -derivative) || lower[i] == upper[i];
    }

    void projectGradient(double[] point, double[] gradient) {
        for (int i = 0; i < point.length; i++) {
            if (cancels(i, point, gradient[i])) {
                gradient[i] = 0;
            }
        }
    }

    /** Drops the parts of a direction that would move a active unknown or leave the box at once. */
    void trim(double[] point, double[] gradient, double[] direction) {
        for (int i = 0; i < point.length; i++) {
            if (holds(i, point, gradient) || blocks(i, point, direction[i])) {
                direction[i] = 0;
            }
        }
    }

    boolean bends(double[] direction, double[] end) {
        for (int i = 0; i < end.length; i++) {
            if (blocks(i, end, direction[i])) {
                return true;
            }
        }
        return false;
    }

    /** Gives a trial the slope and the changes of the bent path to {@code end}, whose gradient isn't yet projected. */
    void describeBend(
            double[] point, double[] gradient, double[] direction, double[] end, double[] endGradient, Trial trial) {
        double slope = 0;
        double linear = 0;
        double linearFromEnd = 0;
        for (int i = 0; i < end.length; i++) {
            if (direction[i] != 0) {
                boolean stopped = blocks(i, end, direction[i]);
                double move = stopped ? end[i] - point[i] : trial.step * direction[i];
                slope += stopped ? 0 : endGradient[i] * direction[i];
                linear += gradient[i] * move;
                linearFromEnd += endGradient[i] * move;
            }
        }
        trial.bent = true;
        trial.slope = slope;
        trial.linearChange = linear;
        trial.trapezoidChange = (linear + linearFromEnd) / 2;
    }

    /**
     * Takes the unknowns that a step stopped, or that are now active, out of its direction and its change of gradient,
     * which leaves a straight step among the others. Says whether there were any.
     */
    boolean straighten(double[] end, double[] endGradient, double[] direction, double[] oldGradient) {
        boolean changed = false;
        for (int i = 0; i < end.length; i++) {
            if (blocks(i, end, direction[i]) || (oldGradient[i] != 0 && holds(i, end, endGradient))) {
                direction[i] = 0;
                oldGradient[i] = endGradient[i];
                changed = true;
            }
        }
        return changed;
    }
}
