package dev.thalweg.solve.linalg.simd;

import static dev.thalweg.machine.simd.Lanes.EXACT;
import static dev.thalweg.machine.simd.Lanes.EXACT_LONGS;
import static dev.thalweg.machine.simd.Lanes.LONGS;

import dev.thalweg.solve.linalg.Kernels;
import dev.thalweg.solve.linalg.ScalarKernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Only sums use fused multiply-add, so that what is stored equals the scalar code's. */
public final class VectorKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final ScalarKernels TAIL = ScalarKernels.INSTANCE;

    /**
     * {@code reduceLanes} adds in an order that changes when it is compiled, so lanes are added from memory. An
     * instance therefore serves one thread.
     */
    private final double[] lanes = new double[Kernels.SUMS * LANES];

    @Override
    public double dot(double[] u, double[] v, int from, int to) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int end = end(from, to, 2 * LANES);
        for (int i = from; i < end; i += 2 * LANES) {
            even = load(u, i).fma(load(v, i), even);
            odd = load(u, i + LANES).fma(load(v, i + LANES), odd);
        }
        EXACT.cast(even.add(odd)).intoArray(lanes, 0);
        return total(0) + TAIL.dot(u, v, end, to);
    }

    @Override
    public void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to) {
        DoubleVector as = DoubleVector.broadcast(SPECIES, a);
        DoubleVector bs = DoubleVector.broadcast(SPECIES, b);
        int end = end(from, to, LANES);
        for (int i = from; i < end; i += LANES) {
            EXACT.cast(load(u, i).mul(as).add(load(v, i).mul(bs))).intoArray(out, i);
        }
        TAIL.combine(a, u, b, v, out, end, to);
    }

    @Override
    public double combineAndDot(
            double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to) {
        DoubleVector as = DoubleVector.broadcast(SPECIES, a);
        DoubleVector bs = DoubleVector.broadcast(SPECIES, b);
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        int end = end(from, to, 2 * LANES);
        for (int i = from; i < end; i += 2 * LANES) {
            DoubleVector first = load(u, i).mul(as).add(load(v, i).mul(bs));
            DoubleVector second =
                    load(u, i + LANES).mul(as).add(load(v, i + LANES).mul(bs));
            EXACT.cast(first).intoArray(out, i);
            EXACT.cast(second).intoArray(out, i + LANES);
            even = first.fma(load(w, i), even);
            odd = second.fma(load(w, i + LANES), odd);
        }
        EXACT.cast(even.add(odd)).intoArray(lanes, 0);
        return total(0) + TAIL.combineAndDot(a, u, b, v, out, w, end, to);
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
        DoubleVector as = DoubleVector.broadcast(SPECIES, a);
        DoubleVector bs = DoubleVector.broadcast(SPECIES, b);
        DoubleVector steps = DoubleVector.broadcast(SPECIES, step);
        DoubleVector gd = DoubleVector.zero(SPECIES);
        DoubleVector dd = gd;
        int end = end(from, to, LANES);
        for (int i = from; i < end; i += LANES) {
            DoubleVector element = load(u, i).mul(as).add(load(v, i).mul(bs));
            gd = element.fma(load(g, i), gd);
            dd = element.fma(element, dd);
            DoubleVector moved = load(x, i).add(element.mul(steps));
            EXACT.cast(element).intoArray(d, i);
            EXACT.cast(moved).intoArray(trial, i);
        }
        EXACT.cast(gd).intoArray(lanes, 0);
        EXACT.cast(dd).intoArray(lanes, LANES);
        TAIL.turn(a, u, b, v, d, g, x, step, trial, end, to, sums, at);
        sums[at] += total(0);
        sums[at + 1] += total(1);
    }

    @Override
    public void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at) {
        DoubleVector gd = DoubleVector.zero(SPECIES);
        DoubleVector gg = gd;
        DoubleVector yg = gd;
        DoubleVector yy = gd;
        // Magnitudes order as their bits do, with NaN on top, and an integer maximum is much the cheaper on x86.
        LongVector largest = LongVector.zero(LONGS);
        int end = end(from, to, LANES);
        for (int i = from; i < end; i += LANES) {
            DoubleVector element = load(g, i);
            DoubleVector y = element.sub(load(g0, i));
            gd = element.fma(load(d, i), gd);
            gg = element.fma(element, gg);
            yg = y.fma(element, yg);
            yy = y.fma(y, yy);
            largest = largest.lanewise(
                    VectorOperators.MAX, EXACT.cast(element.abs()).reinterpretShape(LONGS, 0));
        }
        EXACT.cast(gd).intoArray(lanes, 0);
        EXACT.cast(gg).intoArray(lanes, LANES);
        EXACT.cast(yg).intoArray(lanes, 2 * LANES);
        EXACT.cast(yy).intoArray(lanes, 3 * LANES);
        EXACT.cast(EXACT_LONGS.cast(largest).reinterpretShape(SPECIES, 0)).intoArray(lanes, 4 * LANES);
        TAIL.compare(g, g0, d, end, to, sums, at);
        for (int sum = 0; sum < 4; sum++) {
            sums[at + sum] += total(sum);
        }
        for (int lane = 0; lane < LANES; lane++) {
            sums[at + 4] = Math.max(sums[at + 4], lanes[4 * LANES + lane]);
        }
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }

    private static int end(int from, int to, int stride) {
        return to - (to - from) % stride;
    }

    private double total(int sum) {
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += lanes[sum * LANES + lane];
        }
        return total;
    }
}
