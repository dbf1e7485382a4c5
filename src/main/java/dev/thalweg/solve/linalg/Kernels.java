package dev.thalweg.solve.linalg;

/**
 * Loops over the elements {@code from} (inclusive) to {@code to}. An output may be one of the inputs. Every
 * implementation stores the same bits, so that a point can be formed again later. Those that keep {@link PartialSums}
 * take whole rounds of them, and give the same sums too.
 */
public interface Kernels {
    /** The most sums that a kernel writes. */
    int SUMS = 5;

    double dot(double[] u, double[] v, int from, int to);

    /** Stores {@code a u + b v} in {@code out}. */
    void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to);

    /** As {@link #combine}, and returns the result's inner product with {@code w}. */
    double combineAndDot(double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to);

    /** Stores {@code d = a u + b v} and {@code trial = x + step d}, and writes g'd and d'd from {@code sums[at]} on. */
    void turn(
            double a,
            double[] u,
            double b,
            double[] v,
            double[] d,
            double[] g,
            double[] x,
            double step,
            double[] trial,
            int from,
            int to,
            double[] sums,
            int at);

    /** With y = g - g0, writes g'd, g'g, y'g, y'y and the max-norm of g, NaN if g has one, from {@code sums[at]} on. */
    void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at);
}
