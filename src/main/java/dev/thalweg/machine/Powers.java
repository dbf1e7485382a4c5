package dev.thalweg.machine;

import static dev.thalweg.machine.Elementary.LOG_TWO;
import static dev.thalweg.machine.Elementary.LOG_TWO_REST;
import static dev.thalweg.machine.Elementary.ROUNDER;
import static java.lang.Math.fma;

/** {@code x^y}, by formulas that vector code can follow to the last bit. */
public final class Powers {
    /**
     * Whole powers up to this one are multiplied out, which errs by up to about a unit in the last place for each
     * factor.
     */
    public static final int HIGHEST_MULTIPLIED_POWER = 16;

    /** Halves of odd powers up to this one are a square root times factors. */
    private static final double HIGHEST_HALF_POWER = 3.5;

    /** The exponent multiplies the logarithm's error, which up to this one leaves the result within 2 ulp. */
    public static final double HIGHEST_BY_LOGARITHM = 16;

    private Powers() {}

    public static double power(double base, double exponent) {
        double size = Math.abs(exponent);
        double power;
        if (size <= HIGHEST_MULTIPLIED_POWER && size == (int) size) {
            power = wholePower(base, (int) size);
        } else if (isHalfPower(exponent)) {
            power = Math.sqrt(base);
            for (int factor = 1; factor < size; factor++) {
                power *= base;
            }
        } else if (isByLogarithm(exponent)
                && base >= Double.MIN_NORMAL
                && base <= Double.MAX_VALUE
                && Elementary.IS_FUSED) {
            return byLogarithm(base, exponent);
        } else {
            return base == 1 ? 1 : Math.pow(base, exponent);
        }
        return exponent < 0 ? 1 / power : power;
    }

    public static boolean isHalfPower(double exponent) {
        return Math.abs(exponent) <= HIGHEST_HALF_POWER && Math.abs(exponent - Math.rint(exponent)) == 0.5;
    }

    /** Whether a power with this exponent is exp(y log x). */
    public static boolean isByLogarithm(double exponent) {
        return Math.abs(exponent) <= HIGHEST_BY_LOGARITHM && 2 * exponent != Math.rint(2 * exponent);
    }

    private static double wholePower(double base, int exponent) {
        if (exponent <= 2) {
            return exponent == 2 ? base * base : exponent == 1 ? base : 1;
        }
        return wholePower(base, exponent - exponent / 2) * wholePower(base, exponent / 2);
    }

    /**
     * As {@link Elementary#log} and {@link Elementary#exp}, with what each rounding loses carried along. Models use
     * {@code 81^0.25} as a whole number.
     */
    private static double byLogarithm(double base, double exponent) {
        long bits = Double.doubleToRawLongBits(base);
        long whole = (bits - Elementary.ROOT_OF_HALF) >> 52;
        double k = (double) whole;
        double f = Double.longBitsToDouble(bits - (whole << 52)) - 1;
        double s = f / (f + 2);
        double z = s * s;
        double half = -0.5 * f;
        double reduced = fma(half, f, f);
        double small = fma(s, fma(Elementary.logPolynomial(z), z, -(half * f)), fma(half, f, f - reduced));
        double lead = fma(k, LOG_TWO, reduced);
        double rest = fma(k, LOG_TWO, -lead) + reduced + fma(k, LOG_TWO_REST, small);
        double product = exponent * (lead + rest);
        if (!(Math.abs(product) <= Elementary.LARGEST_EXPONENT)) {
            return Math.pow(base, exponent);
        }
        return exp(product, fma(exponent, rest, fma(exponent, lead, -product)));
    }

    private static double exp(double x, double rest) {
        double rounded = fma(x, 1 / LOG_TWO, ROUNDER);
        double k = rounded - ROUNDER;
        double r = fma(k, -LOG_TWO, x);
        double lost = fma(k, -LOG_TWO_REST, rest);
        double lead = r + 1;
        double small = fma(Elementary.expPolynomial(r), r * r, r - (lead - 1));
        return Elementary.scale(lead + fma(lead + small, lost, small), rounded);
    }
}
