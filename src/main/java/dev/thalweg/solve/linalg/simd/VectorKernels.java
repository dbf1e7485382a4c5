package dev.thalweg.solve.linalg.simd;

import static dev.thalweg.machine.simd.Lanes.EXACT;
import static dev.thalweg.machine.simd.Lanes.EXACT_LONGS;
import static dev.thalweg.machine.simd.Lanes.LONGS;

import dev.thalweg.machine.PartialSums;
import dev.thalweg.machine.simd.Lanes;
import dev.thalweg.solve.linalg.Kernels;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernels on the Vector API. A vector that is narrower than a round of partial sums serves some of them. So a
 * kernel goes through a block once for each part of the round, and keeps the sums in memory between. An instance serves
 * one thread.
 */
public final class VectorKernels implements Kernels {
    private static final int LANES = Lanes.DOUBLES.length();
    private static final int ROUND = PartialSums.COUNT;

    /** A block that is read more than once must stay in the first-level cache. */
    private static final int BLOCK = LANES == ROUND ? 1 << 30 : 256;

    private final double[] partial = new double[SUMS * ROUND];

    @Override
    public double dot(double[] u, double[] v, int from, int to) {
        for (int start = from; start < to; start = end(start, to)) {
            for (int lane = 0, end = end(start, to); lane < ROUND; lane += LANES) {
                DoubleVector sum = load(partial, lane);
                for (int i = start + lane; i < end; i += ROUND) {
                    sum = load(u, i).mul(load(v, i)).add(sum);
                }
                EXACT.cast(sum).intoArray(partial, lane);
            }
        }
        return PartialSums.drain(partial, 0);
    }

    @Override
    public void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to) {
        DoubleVector as = DoubleVector.broadcast(Lanes.DOUBLES, a);
        DoubleVector bs = DoubleVector.broadcast(Lanes.DOUBLES, b);
        for (int i = from; i < to; i += LANES) {
            EXACT.cast(load(u, i).mul(as).add(load(v, i).mul(bs))).intoArray(out, i);
        }
    }

    @Override
    public double combineAndDot(
            double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to) {
        DoubleVector as = DoubleVector.broadcast(Lanes.DOUBLES, a);
        DoubleVector bs = DoubleVector.broadcast(Lanes.DOUBLES, b);
        for (int start = from; start < to; start = end(start, to)) {
            for (int lane = 0, end = end(start, to); lane < ROUND; lane += LANES) {
                DoubleVector sum = load(partial, lane);
                for (int i = start + lane; i < end; i += ROUND) {
                    DoubleVector element = load(u, i).mul(as).add(load(v, i).mul(bs));
                    EXACT.cast(element).intoArray(out, i);
                    sum = element.mul(load(w, i)).add(sum);
                }
                EXACT.cast(sum).intoArray(partial, lane);
            }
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
        DoubleVector as = DoubleVector.broadcast(Lanes.DOUBLES, a);
        DoubleVector bs = DoubleVector.broadcast(Lanes.DOUBLES, b);
        DoubleVector steps = DoubleVector.broadcast(Lanes.DOUBLES, step);
        for (int start = from; start < to; start = end(start, to)) {
            for (int lane = 0, end = end(start, to); lane < ROUND; lane += LANES) {
                DoubleVector gd = load(partial, lane);
                DoubleVector dd = load(partial, ROUND + lane);
                for (int i = start + lane; i < end; i += ROUND) {
                    DoubleVector element = load(u, i).mul(as).add(load(v, i).mul(bs));
                    gd = element.mul(load(g, i)).add(gd);
                    dd = element.mul(element).add(dd);
                    DoubleVector moved = load(x, i).add(element.mul(steps));
                    EXACT.cast(element).intoArray(d, i);
                    EXACT.cast(moved).intoArray(trial, i);
                }
                EXACT.cast(gd).intoArray(partial, lane);
                EXACT.cast(dd).intoArray(partial, ROUND + lane);
            }
        }
        sums[at] = PartialSums.drain(partial, 0);
        sums[at + 1] = PartialSums.drain(partial, ROUND);
    }

    @Override
    public void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at) {
        for (int start = from; start < to; start = end(start, to)) {
            for (int lane = 0; lane < ROUND; lane += LANES) {
                compareLanes(g, g0, d, start + lane, end(start, to), lane);
            }
        }
        for (int sum = 0; sum < 4; sum++) {
            sums[at + sum] = PartialSums.drain(partial, sum * ROUND);
        }
        sums[at + 4] = 0;
        for (int place = 4 * ROUND; place < partial.length; place++) {
            sums[at + 4] = Math.max(sums[at + 4], partial[place]);
            partial[place] = 0;
        }
    }

    private void compareLanes(double[] g, double[] g0, double[] d, int from, int to, int lane) {
        DoubleVector gd = load(partial, lane);
        DoubleVector gg = load(partial, ROUND + lane);
        DoubleVector yg = load(partial, 2 * ROUND + lane);
        DoubleVector yy = load(partial, 3 * ROUND + lane);
        // Magnitudes order as their bits do, with NaN on top, and an integer maximum is much the cheaper on x86.
        LongVector largest =
                EXACT_LONGS.cast(EXACT.cast(load(partial, 4 * ROUND + lane)).reinterpretShape(LONGS, 0));
        for (int i = from; i < to; i += ROUND) {
            DoubleVector element = load(g, i);
            DoubleVector y = element.sub(load(g0, i));
            gd = element.mul(load(d, i)).add(gd);
            gg = element.mul(element).add(gg);
            yg = y.mul(element).add(yg);
            yy = y.mul(y).add(yy);
            largest = largest.lanewise(
                    VectorOperators.MAX, EXACT.cast(element.abs()).reinterpretShape(LONGS, 0));
        }
        EXACT.cast(gd).intoArray(partial, lane);
        EXACT.cast(gg).intoArray(partial, ROUND + lane);
        EXACT.cast(yg).intoArray(partial, 2 * ROUND + lane);
        EXACT.cast(yy).intoArray(partial, 3 * ROUND + lane);
        EXACT.cast(EXACT_LONGS.cast(largest).reinterpretShape(Lanes.DOUBLES, 0)).intoArray(partial, 4 * ROUND + lane);
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(Lanes.DOUBLES, array, index);
    }

    private static int end(int start, int to) {
        return start + Math.min(BLOCK, to - start);
    }
}
