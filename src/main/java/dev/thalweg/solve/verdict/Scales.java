package dev.thalweg.solve.verdict;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.BitSet;

/** Yardsticks for each unknown and its derivative, taken from their own values so that units play no part. */
public final class Scales {
    /** The part of an unknown that a finished solve leaves in doubt. */
    static final double RESOLUTION = 1e-9;

    /** An unknown has vanished once it is this part of the largest that it has been. */
    private static final double VANISHED = 1e-14;

    /** An excursion to more than this many times its first value says nothing of an unknown's units. */
    private static final double EXCURSION = 1e3;

    /** A derivative has fallen once it is this part of the largest that it has been. */
    private static final double FALLEN = 1e-10;

    private static final double SQUARABLE = 1e145;

    private final Iterate iterate;
    private final double[] start;

    /** The first value other than 0 that each unknown has had. */
    private final double[] first;

    private final double[] largest;
    private final double[] steepest;

    private double leastTerms;
    private double zeroPart = RoundOff.EPSILON;
    private boolean sawOrigin;

    public Scales(Iterate iterate) {
        this.iterate = iterate;
        start = iterate.point().clone();
        first = new double[start.length];
        largest = new double[start.length];
        steepest = new double[start.length];
        leastTerms = Math.abs(iterate.value());
        observe();
    }

    /** The run's first point. The caller must not change the array. */
    public double[] start() {
        return start;
    }

    /** The caller must not change the array. */
    double[] first() {
        return first;
    }

    /** Takes in the iterate's present point and gradient. */
    public void observe() {
        double[] point = iterate.point();
        double[] gradient = iterate.gradient();
        for (int unknown = 0; unknown < point.length; unknown++) {
            double size = Math.abs(point[unknown]);
            double slope = Math.abs(gradient[unknown]);
            if (first[unknown] == 0) {
                first[unknown] = point[unknown];
            }
            double most = EXCURSION * Math.abs(first[unknown]);
            if (size > largest[unknown] || largest[unknown] > most) {
                largest[unknown] = Math.max(size, Math.min(largest[unknown], most));
            }
            if (slope > steepest[unknown]) {
                steepest[unknown] = slope;
            }
        }
    }

    /**
     * Whether the value is below the rounding error of the objective's terms, at the smallest that those have been on
     * the way or are at the origin. Their present size would not do, since terms that grow and cancel make any value
     * zero.
     *
     * @param magnitude as {@link RoundOff} defines it
     */
    public boolean isZero(double magnitude) {
        double value = Math.abs(iterate.value());
        leastTerms = magnitude > 0 ? Math.min(leastTerms, value + magnitude) : leastTerms;
        if (value > 0 && magnitude > 0 && value <= zero() && !sawOrigin) {
            sawOrigin = true;
            double[] origin = new double[start.length];
            Arrays.setAll(origin, unknown -> iterate.clamp(unknown, 0));
            double terms = Math.abs(iterate.sample(origin, new double[origin.length]));
            leastTerms = terms > 0 && terms < leastTerms ? terms : leastTerms;
        }
        return value == 0 || (magnitude > 0 && value <= zero());
    }

    /** Each step that crawls lets {@link #isZero} allow another ε, up to the rounding error of a long sum. */
    public void noteCrawl() {
        zeroPart = Math.min(zeroPart + RoundOff.EPSILON, RoundOff.OF_A_LONG_SUM);
    }

    /** The largest value that {@link #isZero} would accept. */
    double zero() {
        return zeroPart * leastTerms;
    }

    /**
     * Whether |pᵢ| ≤ 1e-9 min(|xᵢ|, |xᵢ - startᵢ|) + 1e-14 largestᵢ for the step p, which is {@code multiple} times the
     * direction. The minimum measures an unknown with a large offset, such as a date, by how far it has come. The
     * second term serves an unknown whose answer is 0.
     */
    public boolean isNegligible(double multiple, double[] direction) {
        double[] point = iterate.point();
        for (int unknown = 0; unknown < point.length; unknown++) {
            double size = Math.min(Math.abs(point[unknown]), Math.abs(point[unknown] - start[unknown]));
            if (!(Math.abs(multiple * direction[unknown]) <= RESOLUTION * size + neglected(unknown))) {
                return false;
            }
        }
        return true;
    }

    /** Whether every derivative is at most 1e-10 of the largest that it has been. */
    public boolean haveSlopesFallen() {
        return haveSlopesFallen(FALLEN);
    }

    /** The same for another part. */
    public boolean haveSlopesFallen(double part) {
        double[] gradient = iterate.gradient();
        for (int unknown = 0; unknown < gradient.length; unknown++) {
            if (Math.abs(gradient[unknown]) > part * steepest[unknown]) {
                return false;
            }
        }
        return true;
    }

    /** The largest magnitude that each derivative has had. The caller must not change the array. */
    public double[] steepest() {
        return steepest;
    }

    /** The unknowns that are too small beside their past for {@link #isNegligible} to resolve them, though not 0. */
    public int[] vanished() {
        double[] point = iterate.point();
        return iterate.unknowns(i -> point[i] != 0 && Math.abs(point[i]) < Math.sqrt(VANISHED) * largest[i]);
    }

    /**
     * The unknowns that are so large, or so small without being 0, that second derivatives by them may overflow or
     * vanish.
     */
    public BitSet outOfRange() {
        BitSet extreme = new BitSet();
        for (int unknown = 0; unknown < start.length; unknown++) {
            double size = Math.abs(iterate.point()[unknown]);
            extreme.set(unknown, !iterate.isActive(unknown) && size > 0 && (size < 1 / SQUARABLE || size > SQUARABLE));
        }
        return extreme;
    }

    /** Whether the rest of an unknown's way down to its bound is negligible, and would gain no more than this. */
    public boolean isAsGoodAsOnBound(int unknown, double gain) {
        double slope = iterate.gradient()[unknown];
        double way = iterate.point()[unknown] - (slope > 0 ? iterate.lower(unknown) : iterate.upper(unknown));
        double resolution = Math.ulp(iterate.point()[unknown]);
        return Math.abs(way) <= resolution || (Math.abs(way) <= neglected(unknown) && slope * way <= gain);
    }

    /** The step that {@link #isNegligible} allows an unknown however small it is. */
    double neglected(int unknown) {
        return VANISHED * largest[unknown];
    }

    /** Measures an unknown by its present value from now on. */
    void forget(int unknown) {
        largest[unknown] = Math.abs(iterate.point()[unknown]);
    }

    /**
     * How far each unknown may plausibly move. One that has stayed at 0 or on its bound has shown no unit, and gets 1.
     */
    public double[] sizes() {
        double[] sizes = new double[start.length];
        for (int unknown = 0; unknown < sizes.length; unknown++) {
            double size = largest[unknown];
            double lower = iterate.lower(unknown);
            double upper = iterate.upper(unknown);
            boolean stayed = size == Math.abs(start[unknown]) && iterate.point()[unknown] == start[unknown];
            boolean unitless =
                    size * size < Double.MIN_NORMAL || (stayed && (start[unknown] == lower || start[unknown] == upper));
            sizes[unknown] = Math.min(unitless ? Math.max(size, 1) : size, upper > lower ? upper - lower : 1);
        }
        return sizes;
    }
}
