package dev.thalweg.solve.auto;

import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;

/** The range of values that each derivative has had, which gives it a yardstick in its own units. */
final class SlopeHistory {
    /** A derivative that over its unknown's whole range makes up this part of the decrease may be mere noise. */
    private static final double SLIGHT = 1e-10;

    private final Iterate iterate;
    private final Resolution resolution;
    private final double firstValue;
    private final double[] lowest;
    private final double[] highest;

    SlopeHistory(Iterate iterate, Resolution resolution) {
        this.iterate = iterate;
        this.resolution = resolution;
        firstValue = iterate.value();
        lowest = iterate.gradient().clone();
        highest = iterate.gradient().clone();
    }

    void observe() {
        double[] gradient = iterate.gradient();
        for (int unknown = 0; unknown < gradient.length; unknown++) {
            double slope = gradient[unknown];
            lowest[unknown] = slope < lowest[unknown] ? slope : lowest[unknown];
            highest[unknown] = slope > highest[unknown] ? slope : highest[unknown];
        }
    }

    /** The largest magnitude that each derivative has had. */
    double[] peaks() {
        double[] peaks = new double[lowest.length];
        Arrays.setAll(peaks, this::peak);
        return peaks;
    }

    private double peak(int unknown) {
        return Math.max(-lowest[unknown], highest[unknown]);
    }

    /** Whether a derivative is at most this part of its peak. */
    boolean hasFallen(int unknown, double part) {
        return Math.abs(iterate.gradient()[unknown]) <= part * peak(unknown);
    }

    /** Whether a derivative looks like rounding error: it is slight, and has had both signs. */
    boolean isNoise(int unknown) {
        double decrease = firstValue - iterate.value();
        return lowest[unknown] < 0
                && highest[unknown] > 0
                && Math.abs(iterate.gradient()[unknown]) * resolution.reach()[unknown] <= SLIGHT * decrease;
    }
}
