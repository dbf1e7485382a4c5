package dev.thalweg.solve.auto;

/** Counts the iterations that have lowered neither the value nor the decrease that is still to be had. */
final class Stagnation {
    private static final double PROGRESS = 0.7;

    private double leastGain = Double.POSITIVE_INFINITY;
    private double leastValue = Double.MAX_VALUE;
    private int count;

    /** Returns the count. A {@code gain} above {@code floor} starts it afresh. */
    int observe(double value, double gain, double floor) {
        if (!(gain <= floor) || gain < PROGRESS * leastGain) {
            leastGain = gain;
            count = 0;
        } else if (value >= leastValue - 4 * Math.ulp(leastValue)) {
            count++;
        } else {
            count = Math.max(0, count - 1);
        }
        leastValue = Math.min(leastValue, value);
        return count;
    }
}
