package dev.thalweg.solve.run;

import dev.thalweg.solve.linesearch.Trial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the unknowns. An unknown is <em>active</em> when it lies on a bound and its gradient doesn't point it back
 * inside. Gradients are kept projected, with zeros for the active unknowns, so methods see only the free ones.
 */
public final class Box {
    /** A step that can't reach a bound leaves this part of the way, as in an interior-point method. */
    private static final double LEFT_TO_BOUND = 0.01;

    /** How far inside its bound a start is moved, relative to the bound or else to the range. */
    private static final double INSIDE = 0.01;

    private final double[] lower;
    private final double[] upper;

    /** All unknowns with a finite bound lie in this stretch, so most passes need go over no others. */
    private final int first;

    private final int last;

    /** Keeps the arrays, which must not change. */
    public Box(double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        int from = 0;
        int to = lower.length;
        while (from < to && isFree(from)) {
            from++;
        }
        while (to > from && isFree(to - 1)) {
            to--;
        }
        first = from;
        last = to - 1;
    }

    /** The given bounds, or else none on so many unknowns. */
    public static Box orFree(@Nullable Box box, int size) {
        return box != null ? box : fixing(null, new BitSet(), new double[size]);
    }

    private boolean isFree(int index) {
        return lower[index] == Double.NEGATIVE_INFINITY && upper[index] == Double.POSITIVE_INFINITY;
    }

    public double lower(int index) {
        return lower[index];
    }

    public double upper(int index) {
        return upper[index];
    }

    /** Moves each unknown to the nearest value within its bounds. */
    public void project(double[] point) {
        for (int i = first; i <= last; i++) {
            if (point[i] < lower[i]) {
                point[i] = lower[i];
            } else if (point[i] > upper[i]) {
                point[i] = upper[i];
            }
        }
    }

    /** The given bounds, or none, with some unknowns fixed where a point has them. */
    public static Box fixing(@Nullable Box box, BitSet fixed, double[] point) {
        double[] lower = new double[point.length];
        double[] upper = new double[point.length];
        Arrays.setAll(lower, i -> fixed.get(i) ? point[i] : box == null ? Double.NEGATIVE_INFINITY : box.lower[i]);
        Arrays.setAll(upper, i -> fixed.get(i) ? point[i] : box == null ? Double.POSITIVE_INFINITY : box.upper[i]);
        return new Box(lower, upper);
    }

    /**
     * After a trial that wasn't finite: {@code limits}, drawn back from the bounds of this box that are to blame. It is
     * empty if the move from {@code point} reached none.
     */
    Optional<Box> narrow(Box limits, double[] point, double[] trial, double[] trialGradient) {
        int[] blamed = blame(i -> trial[i] != point[i] && isOnBound(i, trial), trialGradient);
        if (blamed.length == 0) {
            return Optional.empty();
        }
        Box narrowed = new Box(limits.lower.clone(), limits.upper.clone());
        for (int i : blamed) {
            double limit = trial[i] + LEFT_TO_BOUND * (point[i] - trial[i]);
            (trial[i] < point[i] ? narrowed.lower : narrowed.upper)[i] = limit == trial[i] ? point[i] : limit;
        }
        return Optional.of(narrowed);
    }

    /**
     * These bounds, with each that the gradient pushes a chosen unknown toward moved to that unknown; null if none is.
     */
    @Nullable
    Box drawnIn(double[] point, double[] gradient, IntPredicate chosen) {
        int[] pushed = IntStream.range(0, point.length)
                .filter(i -> gradient[i] != 0 && chosen.test(i))
                .toArray();
        if (pushed.length == 0) {
            return null;
        }
        Box drawnIn = new Box(lower.clone(), upper.clone());
        for (int i : pushed) {
            (gradient[i] > 0 ? drawnIn.lower : drawnIn.upper)[i] = point[i];
        }
        return drawnIn;
    }

    /** A copy of a point that isn't finite, moved a little inside the bounds that are to blame. */
    public double[] inside(double[] point, double[] gradient) {
        double[] inside = point.clone();
        for (int i : blame(i -> lower[i] < upper[i] && isOnBound(i, point), gradient)) {
            double range = upper[i] - lower[i];
            double size = point[i] != 0 ? Math.min(Math.abs(point[i]), range) : Double.isFinite(range) ? range : 1;
            inside[i] += (point[i] == lower[i] ? INSIDE : -INSIDE) * size;
        }
        return inside;
    }

    /** The suspects whose derivatives aren't finite, or all of them if there is no such. */
    private static int[] blame(IntPredicate suspected, double[] gradient) {
        int[] suspects = IntStream.range(0, gradient.length).filter(suspected).toArray();
        int[] singular = Arrays.stream(suspects)
                .filter(i -> !Double.isFinite(gradient[i]))
                .toArray();
        return singular.length > 0 ? singular : suspects;
    }

    private boolean isOnBound(int i, double[] point) {
        return point[i] == lower[i] || point[i] == upper[i];
    }

    boolean isActive(int i, double[] point, double[] projectedGradient) {
        return projectedGradient[i] == 0 && isOnBound(i, point);
    }

    /** Whether unknown {@code i} can't move the way that the sign of {@code move} says. */
    private boolean blocks(int i, double[] point, double move) {
        return (point[i] == lower[i] && move < 0) || (point[i] == upper[i] && move > 0);
    }

    /** Whether projection zeroes this element of a gradient. */
    public boolean cancels(int i, double[] point, double derivative) {
        return blocks(i, point, -derivative) || lower[i] == upper[i];
    }

    public void projectGradient(double[] point, double[] gradient) {
        for (int i = first; i <= last; i++) {
            if (cancels(i, point, gradient[i])) {
                gradient[i] = 0;
            }
        }
    }

    /** Drops the parts of a direction that would move an active unknown or leave the box at once. */
    void trim(double[] point, double[] gradient, double[] direction) {
        for (int i = first; i <= last; i++) {
            if (isActive(i, point, gradient) || blocks(i, point, direction[i])) {
                direction[i] = 0;
            }
        }
    }

    boolean bends(double[] direction, double[] end) {
        for (int i = first; i <= last; i++) {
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
        for (int i = first; i <= last; i++) {
            if (blocks(i, end, direction[i]) || (oldGradient[i] != 0 && isActive(i, end, endGradient))) {
                direction[i] = 0;
                oldGradient[i] = endGradient[i];
                changed = true;
            }
        }
        return changed;
    }
}
