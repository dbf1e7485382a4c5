package dev.thalweg.machine;

/**
 * The language's functions that {@link Math} lacks, or that vector code must match to the last bit. Those follow the
 * same formulas as the compiler's {@code VectorForms}. None allocates.
 */
public final class Functions {
    /** Beyond this, the square of a number swallows 1. */
    private static final double LARGE = 0x1p28;

    private Functions() {}

    public static double modulo(double x, double y) {
        // Indices come this way, and a floating-point remainder costs many times an integer one.
        if (x == (int) x && y == (int) y && y != 0) {
            return Math.floorMod((int) x, (int) y);
        }
        double remainder = x % y;
        return remainder != 0 && (remainder < 0) != (y < 0) ? remainder + y : remainder;
    }

    /** Rounds toward minus infinity, so that {@code x == y * floorDivide(x, y) + modulo(x, y)} to round-off. */
    public static double floorDivide(double x, double y) {
        double quotient = x / y;
        double floor = Math.floor(quotient);
        boolean roundedUpToWhole =
                floor == quotient && Math.abs(floor) < 0x1p52 && Math.abs(modulo(x, y)) > Math.abs(y) / 2;
        return roundedUpToWhole && x != 0 ? floor - 1 : floor;
    }

    /** A product in which zero absorbs an infinity or NaN, as the chain rule asks. */
    public static double chain(double x, double y) {
        return x == 0 || y == 0 ? 0 : x * y;
    }

    public static double xlogy(double x, double y) {
        return x == 0 ? 0 : x * Elementary.log(y);
    }

    public static double tan(double x) {
        return Elementary.sin(x) / Elementary.cos(x);
    }

    public static double tanh(double x) {
        double fall = Elementary.expm1(-2 * Math.abs(x));
        double size = Math.abs(fall) / (fall + 2);
        return x < 0 ? -size : size;
    }

    /** The logarithm of the rounded sum, corrected by what the rounding lost. */
    public static double log1p(double x) {
        double sum = 1 + x;
        double lost = (x - (sum - 1)) * (1 / sum);
        return Elementary.log(sum) + (Math.abs(lost) < 1 ? lost : 0);
    }

    public static double log2(double x) {
        int exponent = Math.getExponent(x);
        return Double.isFinite(x) && x == Math.scalb(1.0, exponent) ? exponent : Math.log(x) / Elementary.LOG_TWO;
    }

    public static double asinh(double x) {
        double size = Math.abs(x);
        double result = size > LARGE
                ? Math.log(size) + Elementary.LOG_TWO
                : log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
        return Math.copySign(result, x);
    }

    public static double acosh(double x) {
        if (x < 1) {
            return Double.NaN;
        }
        return x > LARGE ? Math.log(x) + Elementary.LOG_TWO : log1p(x - 1 + Math.sqrt((x - 1) * (x + 1)));
    }

    public static double atanh(double x) {
        double size = Math.abs(x);
        return Math.copySign(log1p(2 * size / (1 - size)) / 2, x);
    }

    public static double sigmoid(double x) {
        double small = Elementary.exp(-Math.abs(x));
        return (x < 0 ? small : 1) * (1 / (small + 1));
    }

    public static double softplus(double x) {
        return (x < 0 ? 0 : x) + log1p(Elementary.exp(-Math.abs(x)));
    }

    public static double logSumExp(double x, double y) {
        double larger = Math.max(x, y);
        return Double.isInfinite(larger) ? larger : larger + log1p(Elementary.exp(-Math.abs(x - y)));
    }
}
