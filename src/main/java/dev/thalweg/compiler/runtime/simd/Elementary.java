package dev.thalweg.compiler.runtime.simd;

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
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * {@code exp}, {@code log}, {@code sin} and {@code cos} over whole vectors, within 2 ulp of {@link StrictMath}. They are
 * plain arithmetic because the Vector API's own functions change their last bit once the JIT has compiled them.
 *
 * <p>Each loop is free of branches and notes only the most extreme argument it saw. If that one lies outside the range
 * of the polynomial's reduction, a scalar pass redoes the elements concerned. The coefficients are Chebyshev fits, and
 * they are written out because a vector that is passed to a helper method may be boxed.
 */
public final class Elementary {
    private static final int LANES = DOUBLES.length();

    /** Adding this rounds a number to a whole one, and leaves that in the low bits of the sum. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double LOG_TWO = 0x1.62e42fefa39efp-1;
    private static final double LOG_TWO_REST = 0x1.abc9e3b39803fp-56;
    private static final double LARGEST_EXPONENT = 707;
    private static final double LARGEST_ANGLE = 0x1p30;
    private static final long SMALLEST_NORMAL = Double.doubleToRawLongBits(Double.MIN_NORMAL);
    private static final long NORMAL_RANGE = Double.doubleToRawLongBits(Double.MAX_VALUE) - SMALLEST_NORMAL;
    private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));
    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);

    private Elementary() {}

    /** With x = k log 2 + r, the result is 2^k (1 + r + r^2 p(r)). */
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
            DoubleVector p = r.fma(0x1.af38a9b0ec855p-26, 0x1.289185613a3d6p-22)
                    .fma(square, r.fma(0x1.71de0dae63bb3p-19, 0x1.a019b90d2ae7ap-16))
                    .fma(square, r.fma(0x1.a01a01a7c41d5p-13, 0x1.6c16c1788bd90p-10))
                    .fma(square, r.fma(0x1.11111111109b3p-7, 0x1.5555555553d63p-5))
                    .fma(square, r.fma(0x1.5555555555556p-3, 0x1.0000000000001p-1));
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
                target[to + at] = x < -750 ? 0 : Math.exp(x);
            }
        }
    }

    /** With x = 2^k (1 + f) and s = f / (2 + f), the result is k log 2 + 2 atanh(s), summed with f as its lead. */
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
            DoubleVector p = square.fma(
                            f.broadcast(0x1.2b5900de53b32p-3), z.fma(0x1.39fe51a7c18f9p-3, 0x1.7462b51cb66b1p-3))
                    .fma(square, z.fma(0x1.c71c62e3f11e6p-3, 0x1.2492492df281ap-2))
                    .fma(square, z.fma(0x1.99999999952d7p-2, 0x1.5555555555558p-1));
            DoubleVector halfSquare = f.mul(f).mul(0.5);
            DoubleVector small =
                    s.fma(p.fma(z, halfSquare), k.mul(LOG_TWO_REST)).sub(halfSquare);
            EXACT.cast(k.fma(f.broadcast(LOG_TWO), f.add(small))).intoArray(target, to + at);
        }
        if (furthest.reduceLanes(MAX) > NORMAL_RANGE >>> 1) {
            redoLog(source, from, target, to, count);
        }
    }

    private static void redoLog(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            double x = source[from + at];
            if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
                target[to + at] = Math.log(x);
            }
        }
    }

    /**
     * Writes the sines, and the cosines {@link Frame#STRIP} places on, since a gradient needs both. With x = k pi/2 + r,
     * they are the sine and cosine of r, swapped and negated as the quadrant k asks.
     */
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
            DoubleVector r = k.fma(x.broadcast(-0x1.921fb54442d18p0), x);
            r = k.fma(x.broadcast(-0x1.1a62633145c06p-54), r);
            r = k.fma(x.broadcast(-0x1.c1cd129024e09p-107), r);
            DoubleVector z = r.mul(r);
            DoubleVector square = z.mul(z);
            DoubleVector odd = z.fma(0x1.5e0b05bff20f2p-33, -0x1.ae600aca92c64p-26)
                    .fma(square, z.fma(0x1.71de379654304p-19, -0x1.a01a019e83816p-13))
                    .fma(square, z.fma(0x1.1111111110bb2p-7, -0x1.5555555555555p-3));
            DoubleVector even = z.fma(-0x1.907d8f29fe831p-37, 0x1.1eeb68cd22f56p-29)
                    .fma(square, z.fma(-0x1.27e4fa17bf139p-22, 0x1.a01a019f4e9b4p-16))
                    .fma(square, z.fma(-0x1.6c16c16c16967p-10, 0x1.5555555555555p-5));
            // Adding zero to the product keeps the sign of sin(-0).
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
                target[to + at] = Math.sin(x);
                target[to + Frame.STRIP + at] = Math.cos(x);
            }
        }
    }
}
