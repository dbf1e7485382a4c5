package dev.thalweg.machine;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Math.fma;

/**
 * {@code exp}, {@code expm1}, {@code log}, {@code sin} and {@code cos}, within 2 ulp of {@link StrictMath}. They are
 * plain arithmetic, so that vector code can give the same bits. The coefficients are Chebyshev fits, numbered by
 * degree.
 *
 * <p>{@link Math} serves beyond the range of each reduction, and on a processor without fused multiply-add.
 */
public final class Elementary {
    /**
     * Emulated, a fused multiply-add takes a microsecond. The JDK's emulation, unlike an instruction, drops a NaN's
     * payload.
     */
    public static final boolean IS_FUSED =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(0x7ff8000000000001L), 1, 1))
                    == 0x7ff8000000000001L;

    /** Adding this rounds a number to a whole one, and leaves that in the low bits of the sum. */
    public static final double ROUNDER = 0x1.8p52;

    public static final double LOG_TWO = 0x1.62e42fefa39efp-1;
    public static final double LOG_TWO_REST = 0x1.abc9e3b39803fp-56;
    public static final double HALF_PI = 0x1.921fb54442d18p0;
    public static final double HALF_PI_REST = 0x1.1a62633145c06p-54;
    public static final double HALF_PI_LAST = 0x1.c1cd129024e09p-107;
    public static final double LARGEST_EXPONENT = 707;
    public static final double LARGEST_ANGLE = 0x1p30;

    /** The bits of √½. */
    public static final long ROOT_OF_HALF = 0x3fe6a09e667f3bcdL;

    public static final double EXP_0 = 0x1.0000000000001p-1;
    public static final double EXP_1 = 0x1.5555555555556p-3;
    public static final double EXP_2 = 0x1.5555555553d63p-5;
    public static final double EXP_3 = 0x1.11111111109b3p-7;
    public static final double EXP_4 = 0x1.6c16c1788bd90p-10;
    public static final double EXP_5 = 0x1.a01a01a7c41d5p-13;
    public static final double EXP_6 = 0x1.a019b90d2ae7ap-16;
    public static final double EXP_7 = 0x1.71de0dae63bb3p-19;
    public static final double EXP_8 = 0x1.289185613a3d6p-22;
    public static final double EXP_9 = 0x1.af38a9b0ec855p-26;

    public static final double LOG_0 = 0x1.5555555555558p-1;
    public static final double LOG_1 = 0x1.99999999952d7p-2;
    public static final double LOG_2 = 0x1.2492492df281ap-2;
    public static final double LOG_3 = 0x1.c71c62e3f11e6p-3;
    public static final double LOG_4 = 0x1.7462b51cb66b1p-3;
    public static final double LOG_5 = 0x1.39fe51a7c18f9p-3;
    public static final double LOG_6 = 0x1.2b5900de53b32p-3;

    public static final double SIN_0 = -0x1.5555555555555p-3;
    public static final double SIN_1 = 0x1.1111111110bb2p-7;
    public static final double SIN_2 = -0x1.a01a019e83816p-13;
    public static final double SIN_3 = 0x1.71de379654304p-19;
    public static final double SIN_4 = -0x1.ae600aca92c64p-26;
    public static final double SIN_5 = 0x1.5e0b05bff20f2p-33;

    public static final double COS_0 = 0x1.5555555555555p-5;
    public static final double COS_1 = -0x1.6c16c16c16967p-10;
    public static final double COS_2 = 0x1.a01a019f4e9b4p-16;
    public static final double COS_3 = -0x1.27e4fa17bf139p-22;
    public static final double COS_4 = 0x1.1eeb68cd22f56p-29;
    public static final double COS_5 = -0x1.907d8f29fe831p-37;

    private Elementary() {}

    /** Fused where the processor can do that, which is wherever vector code runs. */
    public static double multiplyAdd(double a, double b, double c) {
        return IS_FUSED ? fma(a, b, c) : a * b + c;
    }

    /** With x = k log 2 + r, the result is 2^k (1 + r + r² p(r)). */
    public static double exp(double x) {
        if (!(Math.abs(x) <= LARGEST_EXPONENT) || !IS_FUSED) {
            return x < -750 ? 0 : Math.exp(x);
        }
        double rounded = fma(x, 1 / LOG_TWO, ROUNDER);
        return scale(reducedExpm1(x, rounded - ROUNDER) + 1, rounded);
    }

    public static double expm1(double x) {
        if (!(Math.abs(x) <= LARGEST_EXPONENT) || !IS_FUSED) {
            return Math.expm1(x);
        }
        double rounded = fma(x, 1 / LOG_TWO, ROUNDER);
        double power = scale(1, rounded);
        return fma(power, reducedExpm1(x, rounded - ROUNDER), power - 1);
    }

    /** Stores {@link #expm1} at {@code to}, and {@link #exp} {@code gap} places on. */
    public static void expm1AndExp(double x, double[] target, int to, int gap) {
        if (!(Math.abs(x) <= LARGEST_EXPONENT) || !IS_FUSED) {
            target[to] = expm1(x);
            target[to + gap] = exp(x);
            return;
        }
        double rounded = fma(x, 1 / LOG_TWO, ROUNDER);
        double power = scale(1, rounded);
        double reduced = reducedExpm1(x, rounded - ROUNDER);
        target[to] = fma(power, reduced, power - 1);
        target[to + gap] = power * (reduced + 1);
    }

    private static double reducedExpm1(double x, double k) {
        double r = fma(k, -LOG_TWO_REST, fma(k, -LOG_TWO, x));
        return fma(expPolynomial(r), r * r, r);
    }

    static double expPolynomial(double r) {
        double square = r * r;
        double p = fma(fma(r, EXP_9, EXP_8), square, fma(r, EXP_7, EXP_6));
        p = fma(p, square, fma(r, EXP_5, EXP_4));
        p = fma(p, square, fma(r, EXP_3, EXP_2));
        return fma(p, square, fma(r, EXP_1, EXP_0));
    }

    /** Multiplies by 2^k, where {@code rounded} is k plus {@link #ROUNDER}. */
    static double scale(double mantissa, double rounded) {
        return longBitsToDouble((doubleToRawLongBits(rounded) << 52) + doubleToRawLongBits(mantissa));
    }

    static double logPolynomial(double z) {
        double square = z * z;
        double p = fma(square, LOG_6, fma(z, LOG_5, LOG_4));
        p = fma(p, square, fma(z, LOG_3, LOG_2));
        return fma(p, square, fma(z, LOG_1, LOG_0));
    }

    /** With x = 2^k (1 + f) and s = f / (2 + f), the result is k log 2 + 2 atanh(s), summed with f as its lead. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) || !IS_FUSED) {
            return Math.log(x);
        }
        long bits = doubleToRawLongBits(x);
        long exponent = (bits - ROOT_OF_HALF) >> 52;
        double k = (double) exponent;
        double f = longBitsToDouble(bits - (exponent << 52)) - 1;
        double s = f / (f + 2);
        double z = s * s;
        double p = logPolynomial(z);
        double halfSquare = f * f * 0.5;
        double small = fma(s, fma(p, z, halfSquare), k * LOG_TWO_REST) - halfSquare;
        // What rounding takes from the lead is put back, since models use log(9)/log(3) as a whole number.
        double lead = fma(k, LOG_TWO, f);
        return lead + (fma(k, LOG_TWO, -lead) + f + small);
    }

    public static double sin(double x) {
        return isReducible(x) ? turnedSine(x, 0) : Math.sin(x);
    }

    public static double cos(double x) {
        return isReducible(x) ? turnedSine(x, 1) : Math.cos(x);
    }

    private static boolean isReducible(double angle) {
        return Math.abs(angle) <= LARGEST_ANGLE && IS_FUSED;
    }

    /**
     * With x = k π/2 + r, the sine of x plus some right angles is the sine or cosine of r, with the quadrant's sign.
     */
    private static double turnedSine(double x, int rightAngles) {
        double rounded = fma(x, 2 / Math.PI, ROUNDER);
        double r = reduce(x, rounded - ROUNDER);
        long quadrant = doubleToRawLongBits(rounded) + rightAngles;
        return withSign(doubleToRawLongBits((quadrant & 1) == 0 ? sine(r) : cosine(r)), quadrant);
    }

    /** Stores the sine at {@code to}, and the cosine {@code gap} places on. It has no branch that the angle decides. */
    public static void sinAndCos(double x, double[] target, int to, int gap) {
        if (!isReducible(x)) {
            target[to] = Math.sin(x);
            target[to + gap] = Math.cos(x);
            return;
        }
        double rounded = fma(x, 2 / Math.PI, ROUNDER);
        double r = reduce(x, rounded - ROUNDER);
        long quadrant = doubleToRawLongBits(rounded);
        long sine = doubleToRawLongBits(sine(r));
        long cosine = doubleToRawLongBits(cosine(r));
        long swap = (sine ^ cosine) & -(quadrant & 1);
        target[to] = withSign(sine ^ swap, quadrant);
        target[to + gap] = withSign(cosine ^ swap, quadrant + 1);
    }

    private static double reduce(double x, double k) {
        return fma(k, -HALF_PI_LAST, fma(k, -HALF_PI_REST, fma(k, -HALF_PI, x)));
    }

    private static double withSign(long bits, long quadrant) {
        return longBitsToDouble(bits ^ ((quadrant << 62) & Long.MIN_VALUE));
    }

    private static double sine(double r) {
        double z = r * r;
        double square = z * z;
        double odd = fma(fma(fma(z, SIN_5, SIN_4), square, fma(z, SIN_3, SIN_2)), square, fma(z, SIN_1, SIN_0));
        // Adding zero to the product keeps the sign of sin(-0).
        return fma(r, fma(z, odd, 0), r);
    }

    private static double cosine(double r) {
        double z = r * r;
        double square = z * z;
        double even = fma(fma(fma(z, COS_5, COS_4), square, fma(z, COS_3, COS_2)), square, fma(z, COS_1, COS_0));
        return fma(z, fma(z, even, -0.5), 1);
    }
}
