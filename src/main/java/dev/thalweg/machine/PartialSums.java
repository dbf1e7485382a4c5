package dev.thalweg.machine;

/**
 * How a long sum is added up, on scalar code and on vectors of any width alike. Consecutive terms go round eight
 * partial sums, which are then added in a tree.
 */
public final class PartialSums {
    public static final int COUNT = 8;

    /** Below this many operations, a pass is too short to gain from vectors, and its sums are plain. */
    public static final long SMALLEST_WORK = 2_000;

    private PartialSums() {}

    /**
     * Adds up the partial sums from {@code at} on, and zeroes them. The total is the same whichever of them began the
     * round.
     */
    public static double drain(double[] sums, int at) {
        double even = (sums[at] + sums[at + 4]) + (sums[at + 2] + sums[at + 6]);
        double odd = (sums[at + 1] + sums[at + 5]) + (sums[at + 3] + sums[at + 7]);
        for (int place = at; place < at + COUNT; place++) {
            sums[place] = 0;
        }
        return even + odd;
    }
}
