package dev.thalweg.solve.sparse;

/**
 * How many eigenvalues of a matrix are negative, and how many are zero up to rounding. The others are positive. Of a
 * matrix without multipliers, only the first that isn't positive is sure to be counted.
 */
public record Inertia(int negative, int zero) {
    /** Whether there are exactly so many negative eigenvalues, and none is zero. */
    public boolean isRegularWith(int expected) {
        return negative == expected && zero == 0;
    }
}
