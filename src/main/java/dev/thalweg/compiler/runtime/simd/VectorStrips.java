package dev.thalweg.compiler.runtime.simd;

import static dev.thalweg.machine.Elementary.HALF_PI;
import static dev.thalweg.machine.Elementary.HALF_PI_LAST;
import static dev.thalweg.machine.Elementary.HALF_PI_REST;
import static dev.thalweg.machine.Elementary.LARGEST_ANGLE;
import static dev.thalweg.machine.Elementary.LARGEST_EXPONENT;
import static dev.thalweg.machine.Elementary.LOG_TWO;
import static dev.thalweg.machine.Elementary.LOG_TWO_REST;
import static dev.thalweg.machine.Elementary.ROOT_OF_HALF;
import static dev.thalweg.machine.Elementary.ROUNDER;
import static dev.thalweg.machine.simd.Lanes.DOUBLES;
import static dev.thalweg.machine.simd.Lanes.EXACT;
import static dev.thalweg.machine.simd.Lanes.EXACT_LONGS;
import static dev.thalweg.machine.simd.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.ErrorFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The {@link ScalarStrips} of one argument over whole vectors, operation for operation. The Vector API's own functions
 * would change their last bit once the JIT has compiled them.
 *
 * <p>Each loop is free of branches and notes only the most extreme argument it saw. If that one lies outside the range
 * of the polynomial's reduction, a scalar pass redoes the elements concerned. The polynomials are written out because a
 * vector that is passed to a helper method may be boxed.
 */
public final class VectorStrips {
    private static final int LANES = DOUBLES.length();

    private static final long SMALLEST_NORMAL = Double.doubleToRawLongBits(Double.MIN_NORMAL);
    private static final long NORMAL_RANGE = Double.doubleToRawLongBits(Double.MAX_VALUE) - SMALLEST_NORMAL;
    static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    private static final long ONE_BITS = Double.doubleToRawLongBits(1);
    private static final double[] ERFCX = ErrorFunction.scaledCoefficients();

    private VectorStrips() {}

    public static void exp(double[] source, int from, double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, source, from + at);
            largest = EXACT_LONGS
                    .cast(EXACT.cast(x).reinterpretShape(LONGS, 0))
                    .and(Long.MAX_VALUE)
                    .max(largest);
            DoubleVector rounded = x.fma(1 / LOG_TWO, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(x.broadcast(-LOG_TWO_REST), k.fma(x.broadcast(-LOG_TWO), x));
            DoubleVector square = r.mul(r);
            DoubleVector p = r.fma(Elementary.EXP_9, Elementary.EXP_8)
                    .fma(square, r.fma(Elementary.EXP_7, Elementary.EXP_6))
                    .fma(square, r.fma(Elementary.EXP_5, Elementary.EXP_4))
                    .fma(square, r.fma(Elementary.EXP_3, Elementary.EXP_2))
                    .fma(square, r.fma(Elementary.EXP_1, Elementary.EXP_0));
            DoubleVector mantissa = EXACT.cast(p.fma(square, r).add(1));
            LongVector exponent = EXACT_LONGS.cast(EXACT.cast(rounded).reinterpretShape(LONGS, 0));
            LongVector result = exponent.lanewise(LSHL, 52).add(mantissa.reinterpretShape(LONGS, 0));
            EXACT.cast(EXACT_LONGS.cast(result).reinterpretShape(DOUBLES, 0)).intoArray(target, to + at);
        }
        if (largest.reduceLanes(MAX) > Double.doubleToRawLongBits(LARGEST_EXPONENT)) {
            redoExp(source, from, target, to, count);
        }
    }

    private static void redoExp(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            double x = source[from + at];
            if (!(Math.abs(x) <= LARGEST_EXPONENT)) {
                target[to + at] = Elementary.exp(x);
            }
        }
    }

    /** As {@link ScalarStrips#expm1}. */
    public static void expm1(double[] source, int from, double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, source, from + at);
            largest = EXACT_LONGS
                    .cast(EXACT.cast(x).reinterpretShape(LONGS, 0))
                    .and(Long.MAX_VALUE)
                    .max(largest);
            DoubleVector rounded = x.fma(1 / LOG_TWO, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(x.broadcast(-LOG_TWO_REST), k.fma(x.broadcast(-LOG_TWO), x));
            DoubleVector square = r.mul(r);
            DoubleVector p = r.fma(Elementary.EXP_9, Elementary.EXP_8)
                    .fma(square, r.fma(Elementary.EXP_7, Elementary.EXP_6))
                    .fma(square, r.fma(Elementary.EXP_5, Elementary.EXP_4))
                    .fma(square, r.fma(Elementary.EXP_3, Elementary.EXP_2))
                    .fma(square, r.fma(Elementary.EXP_1, Elementary.EXP_0));
            DoubleVector reduced = p.fma(square, r);
            LongVector exponent = EXACT_LONGS.cast(EXACT.cast(rounded).reinterpretShape(LONGS, 0));
            DoubleVector power = EXACT.cast(
                    EXACT_LONGS.cast(exponent.lanewise(LSHL, 52).add(ONE_BITS)).reinterpretShape(DOUBLES, 0));
            EXACT.cast(power.fma(reduced, power.sub(1))).intoArray(target, to + at);
            EXACT.cast(power.mul(reduced.add(1))).intoArray(target, to + Frame.STRIP + at);
        }
        if (largest.reduceLanes(MAX) > Double.doubleToRawLongBits(LARGEST_EXPONENT)) {
            redoExpm1(source, from, target, to, count);
        }
    }

    private static void redoExpm1(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            double x = source[from + at];
            if (!(Math.abs(x) <= LARGEST_EXPONENT)) {
                Elementary.expm1AndExp(x, target, to + at, Frame.STRIP);
            }
        }
    }

    /** As {@link ErrorFunction#scaled}. */
    public static void erfcx(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, source, from + at);
            DoubleVector mapped =
                    x.broadcast(1).sub(x.broadcast(2 * ErrorFunction.MIDDLE).div(x.add(ErrorFunction.MIDDLE)));
            DoubleVector sum = x.broadcast(0);
            for (double coefficient : ERFCX) {
                sum = sum.fma(mapped, x.broadcast(coefficient));
            }
            EXACT.cast(sum.mul(0.5).add(0.5).div(x.add(0.5))).intoArray(target, to + at);
        }
    }

    public static void log(double[] source, int from, double[] target, int to, int count) {
        LongVector furthest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            LongVector bits = EXACT_LONGS.cast(EXACT.cast(DoubleVector.fromArray(DOUBLES, source, from + at))
                    .reinterpretShape(LONGS, 0));
            furthest = bits.sub(SMALLEST_NORMAL).lanewise(LSHR, 1).max(furthest);
            LongVector exponent = bits.sub(ROOT_OF_HALF).lanewise(ASHR, 52);
            LongVector rounded = EXACT_LONGS.cast(exponent.add(ROUNDER_BITS));
            LongVector mantissa = EXACT_LONGS.cast(bits.sub(exponent.lanewise(LSHL, 52)));
            DoubleVector k = EXACT.cast(rounded.reinterpretShape(DOUBLES, 0)).sub(ROUNDER);
            DoubleVector f = EXACT.cast(mantissa.reinterpretShape(DOUBLES, 0)).sub(1);
            DoubleVector s = f.div(f.add(2));
            DoubleVector z = s.mul(s);
            DoubleVector square = z.mul(z);
            DoubleVector p = square.fma(f.broadcast(Elementary.LOG_6), z.fma(Elementary.LOG_5, Elementary.LOG_4))
                    .fma(square, z.fma(Elementary.LOG_3, Elementary.LOG_2))
                    .fma(square, z.fma(Elementary.LOG_1, Elementary.LOG_0));
            DoubleVector halfSquare = f.mul(f).mul(0.5);
            DoubleVector small =
                    s.fma(p.fma(z, halfSquare), k.mul(LOG_TWO_REST)).sub(halfSquare);
            DoubleVector lead = k.fma(f.broadcast(LOG_TWO), f);
            DoubleVector lost = k.fma(f.broadcast(LOG_TWO), lead.neg()).add(f);
            EXACT.cast(lead.add(lost.add(small))).intoArray(target, to + at);
        }
        if (furthest.reduceLanes(MAX) > NORMAL_RANGE >>> 1) {
            redoLog(source, from, target, to, count);
        }
    }

    private static void redoLog(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            double x = source[from + at];
            if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
                target[to + at] = Elementary.log(x);
            }
        }
    }

    /** As {@link ScalarStrips#sin}. */
    public static void sin(double[] source, int from, double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, source, from + at);
            largest = EXACT_LONGS
                    .cast(EXACT.cast(x).reinterpretShape(LONGS, 0))
                    .and(Long.MAX_VALUE)
                    .max(largest);
            DoubleVector rounded = x.fma(2 / Math.PI, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(x.broadcast(-HALF_PI), x);
            r = k.fma(x.broadcast(-HALF_PI_REST), r);
            r = k.fma(x.broadcast(-HALF_PI_LAST), r);
            DoubleVector z = r.mul(r);
            DoubleVector square = z.mul(z);
            DoubleVector odd = z.fma(Elementary.SIN_5, Elementary.SIN_4)
                    .fma(square, z.fma(Elementary.SIN_3, Elementary.SIN_2))
                    .fma(square, z.fma(Elementary.SIN_1, Elementary.SIN_0));
            DoubleVector even = z.fma(Elementary.COS_5, Elementary.COS_4)
                    .fma(square, z.fma(Elementary.COS_3, Elementary.COS_2))
                    .fma(square, z.fma(Elementary.COS_1, Elementary.COS_0));

            DoubleVector sine = EXACT.cast(r.fma(z.fma(odd, x.broadcast(0)), r));
            DoubleVector cosine = EXACT.cast(z.fma(z.fma(even, x.broadcast(-0.5)), x.broadcast(1)));
            LongVector sineBits = EXACT_LONGS.cast(sine.reinterpretShape(LONGS, 0));
            LongVector cosineBits = EXACT_LONGS.cast(cosine.reinterpretShape(LONGS, 0));
            LongVector quadrant = EXACT_LONGS.cast(EXACT.cast(rounded).reinterpretShape(LONGS, 0));
            LongVector swap =
                    sineBits.lanewise(XOR, cosineBits).and(quadrant.and(1).neg());
            LongVector high = quadrant.lanewise(LSHL, 62);
            LongVector first = sineBits.lanewise(XOR, swap).lanewise(XOR, high.and(Long.MIN_VALUE));
            LongVector second = cosineBits
                    .lanewise(XOR, swap)
                    .lanewise(XOR, high.add(1L << 62).and(Long.MIN_VALUE));
            EXACT.cast(EXACT_LONGS.cast(first).reinterpretShape(DOUBLES, 0)).intoArray(target, to + at);
            EXACT.cast(EXACT_LONGS.cast(second).reinterpretShape(DOUBLES, 0)).intoArray(target, to + Frame.STRIP + at);
        }
        if (largest.reduceLanes(MAX) > Double.doubleToRawLongBits(LARGEST_ANGLE)) {
            redoSin(source, from, target, to, count);
        }
    }

    private static void redoSin(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            double x = source[from + at];
            if (!(Math.abs(x) <= LARGEST_ANGLE)) {
                Elementary.sinAndCos(x, target, to + at, Frame.STRIP);
            }
        }
    }
}
