package dev.thalweg.machine;

/**
 * The language's functions that {@link Math} lacks, or that vector code must match to the last bit. Those follow the
 * same formulas as the compiler's {@code VectorForms}. None allocates.
 */
public final class Functions {
    /** Whole powers up to this one are multiplied out, which costs a few units in the last place at most. */
    public static final int HIGHEST_MULTIPLIED_POWER = 16;

    /** Halves of odd powers up to this one are a square root times factors. */
    public static final double HIGHEST_HALF_POWER = 3.5;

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
        } else {
            return base == 1 ? 1 : Math.pow(base, exponent);
        }
        return exponent < 0 ? 1 / power : power;
    }

    public static boolean isHalfPower(double exponent) {
        return Math.abs(exponent) <= HIGHEST_HALF_POWER && Math.abs(exponent - Math.rint(exponent)) == 0.5;
    }

    private static double wholePower(double base, int exponent) {
        if (exponent <= 2) {
            return exponent == 2 ? base * base : exponent == 1 ? base : 1;
        }
        return wholePower(base, exponent - exponent / 2) * wholePower(base, exponent / 2);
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

    /** Kahan's form: dividing by the logarithm of the rounded exponential cancels that rounding. */
    public static double expm1(double x) {
        double exponential = Elementary.exp(x);
        double plain = exponential - 1;
        return !(Math.abs(x) < 1) ? plain : plain == 0 ? x : plain * (x / Elementary.log(exponential));
    }

    public static double tanh(double x) {
        double fall = expm1(-2 * Math.abs(x));
        double size = -fall / (fall + 2);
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
