package dev.thalweg.machine;

/** The standard normal distribution function Φ and its logarithm, accurate far into the lower tail. */
public final class Normal {
    /** The density at 0. */
    public static final double PEAK = 1 / Math.sqrt(2 * Math.PI);

    public static final double ROOT_OF_HALF = Math.sqrt(0.5);

    /** Below this, so many terms of Laplace's continued fraction for Mills' ratio give every digit. */
    private static final double TAIL = -5;

    private static final int TERMS = 40;

    private Normal() {}

    public static double cdf(double x) {
        return ErrorFunction.erfc(-x * ROOT_OF_HALF) / 2;
    }

    /** For negative x, Φ(x) = erfcx(-x/√2) exp(-x²/2) / 2. */
    public static double logCdf(double x) {
        return x < 0
                ? Elementary.log(ErrorFunction.scaled(-x * ROOT_OF_HALF) / 2) - x / 2 * x
                : Functions.log1p(-ErrorFunction.tail(x * ROOT_OF_HALF) / 2);
    }

    /** φ(x)/Φ(x). */
    public static double logCdfSlope(double x) {
        return x < 0 ? 2 * PEAK / ErrorFunction.scaled(-x * ROOT_OF_HALF) : PEAK * Elementary.exp(-x / 2 * x) / cdf(x);
    }

    /**
     * With m the slope, this is -m (x + m). In the tail that sum cancels, and is 1/(t + 2/(t + 3/(t + ...))) for t =
     * -x.
     */
    public static double logCdfCurvature(double x) {
        double slope = logCdfSlope(x);
        if (!(x < TAIL)) {
            return -Functions.chain(slope, x + slope);
        }
        double denominator = -x;
        for (int term = TERMS; term > 1; term--) {
            denominator = term / denominator - x;
        }
        return -slope / denominator;
    }
}
