package dev.thalweg.machine;

/**
 * {@code erf} and {@code erfc}, within 8 ulp. They are plain arithmetic and {@link Elementary#exp}, so that vector code
 * can give the same bits.
 */
public final class ErrorFunction {
    /** Below this, {@code erf} is its Taylor series. */
    public static final double SMALL = 0.5;

    /** Beyond this, {@code erfc} underflows. */
    public static final double LARGE = 28;

    /** Adding and subtracting this leaves a number up to {@link #LARGE} so few digits that its square is exact. */
    public static final double SPLITTER = 0x1p32;

    /** The argument that {@link #scaled} maps to the middle of its polynomial's range. */
    public static final double MIDDLE = 4;

    /** A Chebyshev fit of (1 + 2x) erfcx(x) - 1 in (x - 4)/(x + 4), the highest degree first. */
    private static final double[] SCALED = {
        0x1.0967e527911a9p-30,
        0x1.afe473b552685p-30,
        -0x1.af097381d257bp-27,
        -0x1.1904891a069b4p-26,
        0x1.cad9b27d6d663p-24,
        0x1.31744dd9b56d0p-24,
        -0x1.b9339da7bf70bp-21,
        0x1.400a0021a32f1p-22,
        0x1.7f01a118598aep-18,
        -0x1.78a738afaf645p-17,
        -0x1.99551e5f87e20p-16,
        0x1.3be12bafabe1fp-13,
        -0x1.a1df4a1e543bcp-13,
        -0x1.8d4aaa8fbedbcp-11,
        0x1.49c672b9685cep-8,
        -0x1.0962386da3254p-6,
        0x1.3079edf5d9d05p-5,
        -0x1.0fb06dfee4790p-4,
        0x1.7fee004e16d41p-4,
        -0x1.9ddb23c3e0c24p-4,
        0x1.16ecefcfa5214p-4,
        0x1.f7f5df66fc17fp-7,
        -0x1.1df1ad154a28ep-3,
        0x1.dd2c8b74febf8p-3
    };

    private static final double[] TAYLOR = new double[13];

    static {
        double factor = 2 / Math.sqrt(Math.PI);
        for (int degree = 0; degree < TAYLOR.length; degree++) {
            TAYLOR[TAYLOR.length - 1 - degree] = factor / (2 * degree + 1);
            factor /= -(degree + 1);
        }
    }

    private ErrorFunction() {}

    public static double[] scaledCoefficients() {
        return SCALED.clone();
    }

    /** Those of erf(x)/x in x², the highest degree first. */
    public static double[] taylorCoefficients() {
        return TAYLOR.clone();
    }

    public static double erf(double x) {
        if (!(Math.abs(x) < SMALL)) {
            return x < 0 ? -(1 - tail(x)) : 1 - tail(x);
        }
        double series = 0;
        for (double coefficient : TAYLOR) {
            series = series * (x * x) + coefficient;
        }
        return x * series;
    }

    public static double erfc(double x) {
        return x < 0 ? 2 - tail(x) : tail(x);
    }

    /** erfc(|x|). The square in exp(-x²) is split, since its rounding error would be multiplied by its size. */
    static double tail(double x) {
        double size = Math.min(Math.abs(x), LARGE);
        double lead = size + SPLITTER - SPLITTER;
        double rest = (lead - size) * (lead + size);
        double correction = rest * (rest * (rest * (1.0 / 6) + 0.5) + 1);
        double scaled = scaled(Math.abs(x));
        return Elementary.exp(-(lead * lead)) * (scaled + scaled * correction);
    }

    /** erfcx(x) = exp(x²) erfc(x) for x ≥ 0, in the form of Shepherd and Laframboise (Math. Comp. 36, 1981). */
    public static double scaled(double x) {
        double mapped = 1 - 2 * MIDDLE / (x + MIDDLE);
        double sum = 0;
        for (double coefficient : SCALED) {
            sum = Elementary.multiplyAdd(sum, mapped, coefficient);
        }
        return (0.5 * sum + 0.5) / (x + 0.5);
    }
}
