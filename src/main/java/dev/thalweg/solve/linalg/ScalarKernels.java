package dev.thalweg.solve.linalg;

import dev.thalweg.machine.PartialSums;

/** The kernels on scalar code, with the partial sums of vector code. An instance serves one thread. */
public final class ScalarKernels implements Kernels {
    private static final int ROUND = PartialSums.COUNT;

    private final double[] partial = new double[SUMS * ROUND];

    @Override
    public double dot(double[] u, double[] v, int from, int to) {
        double[] sums = partial;
        for (int i = from; i < to; i++) {
            sums[i & (ROUND - 1)] += u[i] * v[i];
        }
        return PartialSums.drain(sums, 0);
    }

    @Override
    public void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to) {
        PlainKernels.INSTANCE.combine(a, u, b, v, out, from, to);
    }

    @Override
    public double combineAndDot(
            double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to) {
        combine(a, u, b, v, out, from, to);
        return dot(out, w, from, to);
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
        double[] parts = partial;
        for (int i = from; i < to; i++) {
            int lane = i & (ROUND - 1);
            double element = a * u[i] + b * v[i];
            d[i] = element;
            trial[i] = x[i] + step * element;
            parts[lane] += g[i] * element;
            parts[ROUND + lane] += element * element;
        }
        sums[at] = PartialSums.drain(parts, 0);
        sums[at + 1] = PartialSums.drain(parts, ROUND);
    }

    @Override
    public void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at) {
        double[] parts = partial;
        double largest = 0;
        for (int i = from; i < to; i++) {
            int lane = i & (ROUND - 1);
            double element = g[i];
            double y = element - g0[i];
            parts[lane] += element * d[i];
            parts[ROUND + lane] += element * element;
            parts[2 * ROUND + lane] += y * element;
            parts[3 * ROUND + lane] += y * y;
            if (Math.abs(element) > largest) {
                largest = Math.abs(element);
            }
        }
        for (int sum = 0; sum < 4; sum++) {
            sums[at + sum] = PartialSums.drain(parts, sum * ROUND);
        }
        sums[at + 4] = Double.isNaN(sums[at + 1]) ? Double.NaN : largest;
    }
}
