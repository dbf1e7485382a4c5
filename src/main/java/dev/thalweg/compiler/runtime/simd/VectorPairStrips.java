package dev.thalweg.compiler.runtime.simd;

import static dev.thalweg.machine.Elementary.LOG_TWO;
import static dev.thalweg.machine.Elementary.LOG_TWO_REST;
import static dev.thalweg.machine.Elementary.ROUNDER;
import static dev.thalweg.machine.simd.Lanes.DOUBLES;
import static dev.thalweg.machine.simd.Lanes.EXACT;
import static dev.thalweg.machine.simd.Lanes.EXACT_LONGS;
import static dev.thalweg.machine.simd.Lanes.LONGS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.runtime.ScalarStrips;
import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.Polar;
import dev.thalweg.machine.Powers;
import java.util.function.DoubleBinaryOperator;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * As {@link VectorStrips}, for functions of two arguments. A loop gives NaN where its formula doesn't apply, and a
 * scalar pass redoes those elements.
 */
public final class VectorPairStrips {
    private static final int LANES = DOUBLES.length();
    private static final long INFINITY_BITS = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
    private static final double[] ARCTANGENT = Polar.arctangentCoefficients();

    private VectorPairStrips() {}

    public static void hypot(double[] xs, int xFrom, double[] ys, int yFrom, double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, xs, xFrom + at);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, ys, yFrom + at);
            DoubleVector square = x.mul(x).add(y.mul(y));
            DoubleVector nan = x.broadcast(Double.NaN);
            DoubleVector length = EXACT.cast(nan.blend(
                    nan.blend(square.sqrt(), square.compare(LE, Polar.LARGEST)), square.compare(GE, Polar.SMALLEST)));
            largest = EXACT_LONGS.cast(length.reinterpretShape(LONGS, 0)).max(largest);
            length.intoArray(target, to + at);
        }
        if (largest.reduceLanes(MAX) > INFINITY_BITS) {
            redo(Polar::hypot, xs, xFrom, ys, yFrom, target, to, count);
        }
    }

    /** As {@link Polar#atan2}. */
    public static void atan2(double[] ys, int yFrom, double[] xs, int xFrom, double[] target, int to, int count) {
        reducedAngles(ys, yFrom, xs, xFrom, target, to, count);
        if (placeAngles(ys, yFrom, xs, xFrom, target, to, count)) {
            redo(Polar::atan2, ys, yFrom, xs, xFrom, target, to, count);
        }
    }

    /** Leaves each angle within the first octant as a rest, and as a multiple of π/4 in the second strip. */
    private static void reducedAngles(
            double[] ys, int yFrom, double[] xs, int xFrom, double[] target, int to, int count) {
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, xs, xFrom + at).abs();
            DoubleVector y = DoubleVector.fromArray(DOUBLES, ys, yFrom + at).abs();
            DoubleVector low = x.min(y);
            DoubleVector high = x.max(y);
            DoubleVector octants = x.broadcast(0).blend(x.broadcast(1), low.compare(GT, high.mul(Polar.HALF_OCTANT)));
            DoubleVector t = low.sub(octants.mul(high)).div(high.add(octants.mul(low)));
            DoubleVector z = t.mul(t);
            DoubleVector sum = x.broadcast(0);
            for (double coefficient : ARCTANGENT) {
                sum = sum.fma(z, x.broadcast(coefficient));
            }
            DoubleVector nan = x.broadcast(Double.NaN);
            EXACT.cast(nan.blend(
                            nan.blend(t.mul(z).fma(sum, t), high.compare(LE, Polar.LARGEST)),
                            high.compare(GE, Polar.SMALLEST)))
                    .intoArray(target, to + at);
            EXACT.cast(octants).intoArray(target, to + Frame.STRIP + at);
        }
    }

    /** Moves them to their own octants, and says whether any is NaN. */
    private static boolean placeAngles(
            double[] ys, int yFrom, double[] xs, int xFrom, double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, xs, xFrom + at);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, ys, yFrom + at);
            DoubleVector rest = DoubleVector.fromArray(DOUBLES, target, to + at);
            DoubleVector octants = DoubleVector.fromArray(DOUBLES, target, to + Frame.STRIP + at);
            octants = octants.blend(x.broadcast(2).sub(octants), y.abs().compare(GT, x.abs()));
            rest = rest.blend(rest.neg(), y.abs().compare(GT, x.abs()));
            octants = octants.blend(x.broadcast(4).sub(octants), x.compare(LT, 0.0));
            rest = rest.blend(rest.neg(), x.compare(LT, 0.0));
            DoubleVector angle =
                    octants.fma(x.broadcast(Polar.QUARTER_PI), octants.fma(x.broadcast(Polar.QUARTER_PI_REST), rest));
            LongVector size = EXACT_LONGS.cast(EXACT.cast(angle.abs()).reinterpretShape(LONGS, 0));
            LongVector sign =
                    EXACT_LONGS.cast(EXACT.cast(y).reinterpretShape(LONGS, 0)).and(Long.MIN_VALUE);
            largest = size.max(largest);
            EXACT.cast(EXACT_LONGS.cast(size.lanewise(XOR, sign)).reinterpretShape(DOUBLES, 0))
                    .intoArray(target, to + at);
        }
        return largest.reduceLanes(MAX) > INFINITY_BITS;
    }

    /** As {@link Powers#power}. Exponents are most often all the same, so the first shows whether vectors can help. */
    public static void power(double[] xs, int xFrom, double[] ys, int yFrom, double[] target, int to, int count) {
        if (!Powers.isByLogarithm(ys[yFrom])) {
            ScalarStrips.power(xs, xFrom, ys, yFrom, target, to, count);
            return;
        }
        logarithms(xs, xFrom, target, to, count);
        multiply(xs, xFrom, ys, yFrom, target, to, count);
        if (exponentials(target, to, count)) {
            redo(Powers::power, xs, xFrom, ys, yFrom, target, to, count);
        }
    }

    /** Leaves each as a lead, and a rest in the second strip. */
    private static void logarithms(double[] xs, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at += LANES) {
            LongVector bits = EXACT_LONGS.cast(
                    EXACT.cast(DoubleVector.fromArray(DOUBLES, xs, from + at)).reinterpretShape(LONGS, 0));
            LongVector whole = bits.sub(Elementary.ROOT_OF_HALF).lanewise(ASHR, 52);
            DoubleVector k = EXACT.cast(EXACT_LONGS
                            .cast(whole.add(VectorStrips.ROUNDER_BITS))
                            .reinterpretShape(DOUBLES, 0))
                    .sub(ROUNDER);
            DoubleVector f = EXACT.cast(
                            EXACT_LONGS.cast(bits.sub(whole.lanewise(LSHL, 52))).reinterpretShape(DOUBLES, 0))
                    .sub(1);
            DoubleVector s = f.div(f.add(2));
            DoubleVector z = s.mul(s);
            DoubleVector square = z.mul(z);
            DoubleVector p = square.fma(f.broadcast(Elementary.LOG_6), z.fma(Elementary.LOG_5, Elementary.LOG_4))
                    .fma(square, z.fma(Elementary.LOG_3, Elementary.LOG_2))
                    .fma(square, z.fma(Elementary.LOG_1, Elementary.LOG_0));
            DoubleVector half = f.mul(-0.5);
            DoubleVector reduced = half.fma(f, f);
            DoubleVector small = s.fma(p.fma(z, half.mul(f).neg()), half.fma(f, f.sub(reduced)));
            DoubleVector lead = k.fma(f.broadcast(LOG_TWO), reduced);
            DoubleVector rest =
                    k.fma(f.broadcast(LOG_TWO), lead.neg()).add(reduced).add(k.fma(f.broadcast(LOG_TWO_REST), small));
            EXACT.cast(lead).intoArray(target, to + at);
            EXACT.cast(rest).intoArray(target, to + Frame.STRIP + at);
        }
    }

    /** Multiplies those by the exponents. */
    private static void multiply(double[] xs, int xFrom, double[] ys, int yFrom, double[] target, int to, int count) {
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, xs, xFrom + at);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, ys, yFrom + at);
            DoubleVector lead = DoubleVector.fromArray(DOUBLES, target, to + at);
            DoubleVector rest = DoubleVector.fromArray(DOUBLES, target, to + Frame.STRIP + at);
            DoubleVector product = y.mul(lead.add(rest));
            DoubleVector nan = x.broadcast(Double.NaN);
            DoubleVector valid =
                    nan.blend(nan.blend(product, x.compare(GE, Double.MIN_NORMAL)), x.compare(LE, Double.MAX_VALUE));
            valid = nan.blend(valid, y.abs().compare(LE, Powers.HIGHEST_BY_LOGARITHM));
            valid = nan.blend(valid, y.add(y).add(ROUNDER).sub(ROUNDER).compare(NE, y.add(y)));
            EXACT.cast(valid).intoArray(target, to + at);
            EXACT.cast(y.fma(rest, y.fma(lead, product.neg()))).intoArray(target, to + Frame.STRIP + at);
        }
    }

    /** Replaces the products by their exponentials, and says whether any is NaN. */
    private static boolean exponentials(double[] target, int to, int count) {
        LongVector largest = LongVector.zero(LONGS);
        for (int at = 0; at < count; at += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, target, to + at);
            DoubleVector rounded = x.fma(1 / LOG_TWO, ROUNDER);
            DoubleVector k = rounded.sub(ROUNDER);
            DoubleVector r = k.fma(x.broadcast(-LOG_TWO), x);
            DoubleVector lost =
                    k.fma(x.broadcast(-LOG_TWO_REST), DoubleVector.fromArray(DOUBLES, target, to + Frame.STRIP + at));
            DoubleVector square = r.mul(r);
            DoubleVector p = r.fma(Elementary.EXP_9, Elementary.EXP_8)
                    .fma(square, r.fma(Elementary.EXP_7, Elementary.EXP_6))
                    .fma(square, r.fma(Elementary.EXP_5, Elementary.EXP_4))
                    .fma(square, r.fma(Elementary.EXP_3, Elementary.EXP_2))
                    .fma(square, r.fma(Elementary.EXP_1, Elementary.EXP_0));
            DoubleVector lead = r.add(1);
            DoubleVector small = p.fma(square, r.sub(lead.sub(1)));
            DoubleVector mantissa = EXACT.cast(lead.add(lead.add(small).fma(lost, small)));
            LongVector exponent = EXACT_LONGS.cast(EXACT.cast(rounded).reinterpretShape(LONGS, 0));
            LongVector bits = EXACT_LONGS.cast(exponent.lanewise(LSHL, 52).add(mantissa.reinterpretShape(LONGS, 0)));
            DoubleVector result = EXACT.cast(x.broadcast(Double.NaN)
                    .blend(bits.reinterpretShape(DOUBLES, 0), x.abs().compare(LE, Elementary.LARGEST_EXPONENT)));
            largest = EXACT_LONGS.cast(result.reinterpretShape(LONGS, 0)).max(largest);
            result.intoArray(target, to + at);
        }
        return largest.reduceLanes(MAX) > INFINITY_BITS;
    }

    private static void redo(
            DoubleBinaryOperator function,
            double[] first,
            int firstFrom,
            double[] second,
            int secondFrom,
            double[] target,
            int to,
            int count) {
        for (int at = 0; at < count; at++) {
            if (Double.isNaN(target[to + at])) {
                target[to + at] = function.applyAsDouble(first[firstFrom + at], second[secondFrom + at]);
            }
        }
    }
}
