package dev.thalweg.solve.linalg;

import dev.thalweg.machine.PartialSums;

/**
 * The kernels on scalar code, with the partial sums of vector code. The registers hold the partial sums of only one
 * sum, so a kernel takes a block through several short loops. An instance serves one thread.
 */
public final class ScalarKernels implements Kernels {
    private static final int ROUND = PartialSums.COUNT;

    /** Five vectors' blocks fit the first-level cache. */
    private static final int BLOCK = 512;

    private final double[] partial = new double[SUMS * ROUND];
    private final double[] change = new double[BLOCK];

    @Override
    public double dot(double[] u, double[] v, int from, int to) {
        addProducts(0, u, from, v, from, to - from);
        return PartialSums.drain(partial, 0);
    }

    @Override
    public void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to) {
        PlainKernels.INSTANCE.combine(a, u, b, v, out, from, to);
    }

    @Override
    public double combineAndDot(
            double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to) {
        for (int start = from, count; start < to; start += count) {
            count = Math.min(BLOCK, to - start);
            combine(a, u, b, v, out, start, start + count);
            addProducts(0, out, start, w, start, count);
        }
        return PartialSums.drain(partial, 0);
    }

    @Override
    public void turn(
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
            int at) {
        for (int start = from, count; start < to; start += count) {
            count = Math.min(BLOCK, to - start);
            combine(a, u, b, v, d, start, start + count);
            combine(1, x, step, d, trial, start, start + count);
            addProducts(0, g, start, d, start, count);
            addProducts(1, d, start, d, start, count);
        }
        sums[at] = PartialSums.drain(partial, 0);
        sums[at + 1] = PartialSums.drain(partial, ROUND);
    }

    @Override
    public void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at) {
        double largest = 0;
        for (int start = from, count; start < to; start += count) {
            count = Math.min(BLOCK, to - start);
            largest = findChange(g, g0, start, count, largest);
            addProducts(0, g, start, d, start, count);
            addProducts(1, g, start, g, start, count);
            addProducts(2, change, 0, g, start, count);
            addProducts(3, change, 0, change, 0, count);
        }
        for (int sum = 0; sum < 4; sum++) {
            sums[at + sum] = PartialSums.drain(partial, sum * ROUND);
        }
        sums[at + 4] = Double.isNaN(sums[at + 1]) ? Double.NaN : largest;
    }

    /** Stores a block of g - g0, and returns the largest size in g so far. */
    private double findChange(double[] g, double[] g0, int start, int count, double largestBefore) {
        double largest = largestBefore;
        for (int i = 0; i < count; i++) {
            double element = g[start + i];
            change[i] = element - g0[start + i];
            if (Math.abs(element) > largest) {
                largest = Math.abs(element);
            }
        }
        return largest;
    }

    private void addProducts(int sum, double[] u, int uFrom, double[] v, int vFrom, int count) {
        double[] sums = partial;
        int at = sum * ROUND;
        double s0 = sums[at];
        double s1 = sums[at + 1];
        double s2 = sums[at + 2];
        double s3 = sums[at + 3];
        double s4 = sums[at + 4];
        double s5 = sums[at + 5];
        double s6 = sums[at + 6];
        double s7 = sums[at + 7];
        for (int i = 0; i < count; i += ROUND) {
            s0 += u[uFrom + i] * v[vFrom + i];
            s1 += u[uFrom + i + 1] * v[vFrom + i + 1];
            s2 += u[uFrom + i + 2] * v[vFrom + i + 2];
            s3 += u[uFrom + i + 3] * v[vFrom + i + 3];
            s4 += u[uFrom + i + 4] * v[vFrom + i + 4];
            s5 += u[uFrom + i + 5] * v[vFrom + i + 5];
            s6 += u[uFrom + i + 6] * v[vFrom + i + 6];
            s7 += u[uFrom + i + 7] * v[vFrom + i + 7];
        }
        sums[at] = s0;
        sums[at + 1] = s1;
        sums[at + 2] = s2;
        sums[at + 3] = s3;
        sums[at + 4] = s4;
        sums[at + 5] = s5;
        sums[at + 6] = s6;
        sums[at + 7] = s7;
    }
}
