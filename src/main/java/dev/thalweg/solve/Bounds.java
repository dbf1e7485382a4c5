package dev.thalweg.solve;

import dev.thalweg.solve.run.Box;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A closed range for each unknown. An infinite end is no bound, and equal ends fix the unknown. Immutable. */
public final class Bounds {
    private final double[] lower;
    private final double[] upper;

    private Bounds(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new IllegalArgumentException(
                    "there are " + lower.length + " lower bounds but " + upper.length + " upper ones");
        }
        for (int i = 0; i < lower.length; i++) {
            if (!(lower[i] <= upper[i])
                    || lower[i] == Double.POSITIVE_INFINITY
                    || upper[i] == Double.NEGATIVE_INFINITY) {
                throw new IllegalArgumentException(
                        "no number lies in the bounds [" + lower[i] + ", " + upper[i] + "] at index " + i);
            }
        }
        this.lower = lower;
        this.upper = upper;
    }

    /**
     * Bounds with copies of the given ends.
     *
     * @throws IllegalArgumentException if the lengths differ, or a range holds no finite number
     */
    public static Bounds of(double[] lower, double[] upper) {
        return new Bounds(lower.clone(), upper.clone());
    }

    /**
     * The same range for each of {@code size} unknowns.
     *
     * @throws IllegalArgumentException if the size is negative, or the range holds no finite number
     */
    public static Bounds uniform(int size, double lower, double upper) {
        if (size < 0) {
            throw new IllegalArgumentException("the size must not be negative, but is " + size);
        }
        double[] lowers = new double[size];
        double[] uppers = new double[size];
        Arrays.fill(lowers, lower);
        Arrays.fill(uppers, upper);
        return new Bounds(lowers, uppers);
    }

    /** The number of unknowns. */
    public int size() {
        return lower.length;
    }

    /** The lower end for the unknown at {@code index}, counted from 0. */
    public double lower(int index) {
        return lower[index];
    }

    /** The upper end for the unknown at {@code index}, counted from 0. */
    public double upper(int index) {
        return upper[index];
    }

    /** Null if no end is finite, so that such a solve is the same as one without bounds. */
    @Nullable
    Box box() {
        for (int i = 0; i < lower.length; i++) {
            if (Double.isFinite(lower[i]) || Double.isFinite(upper[i])) {
                return new Box(lower, upper);
            }
        }
        return null;
    }
}
