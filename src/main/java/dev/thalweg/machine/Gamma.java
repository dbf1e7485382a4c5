package dev.thalweg.machine;

/** The log-gamma function and its derivatives. Libraries' versions allocate, or stop at the second derivative. */
public final class Gamma {
    /** B(2), B(4), ... for the asymptotic series. */
    private static final double[] BERNOULLI = {
        1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510
    };

    /** From here on, the asymptotic series are good to round-off. */
    private static final double FAR = 15;

    private static final int HIGHEST_ORDER = 28;

    /** The coefficients of z, z^2, ... in logGamma(2 + z), which keeps its digits at the zeros 1 and 2. */
    private static final double[] TAYLOR = new double[HIGHEST_ORDER + 1];

    static {
        double factorial = 1;
        for (int order = 0; order <= HIGHEST_ORDER; order++) {
            factorial *= order + 1;
            TAYLOR[order] = polygamma(order, 2) / factorial;
        }
    }

    private Gamma() {}

    /** The logarithm of the gamma function's magnitude, which is infinite at its poles. */
    public static double logGamma(double x) {
        if (Double.isInfinite(x) || isPole(x)) {
            return Double.POSITIVE_INFINITY;
        }
        if (x < 0) {
            return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x - Math.rint(x))))) - logGamma(1 - x);
        }
        if (x < 1.5) {
            return x < 0.5 ? nearTwo(x) - Math.log(x * (1 + x)) : nearTwo(x - 1) - Math.log(x);
        }
        if (x < FAR) {
            double product = 1;
            double reduced = x;
            while (reduced > 2.5) {
                reduced--;
                product *= reduced;
            }
            return nearTwo(reduced - 2) + Math.log(product);
        }
        double series = 0;
        for (int k = BERNOULLI.length; k >= 1; k--) {
            series = series / (x * x) + BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
        }
        return (x - 0.5) * (Math.log(x) - 1) + (Math.log(2 * Math.PI) - 1) / 2 + series / x;
    }

    private static double nearTwo(double z) {
        double sum = 0;
        for (int order = HIGHEST_ORDER; order >= 0; order--) {
            sum = (sum + TAYLOR[order]) * z;
        }
        return sum;
    }

    /** The derivative of {@link #logGamma} of order {@code order + 1}, for a whole order from 0 to 28. */
    public static double polygamma(double order, double x) {
        if (order != (int) order || order < 0 || order > HIGHEST_ORDER || isPole(x) || Double.isNaN(x)) {
            return Double.NaN;
        }
        double factorial = 1;
        for (int factor = 2; factor <= order; factor++) {
            factorial *= factor;
        }
        double sign = order % 2 == 0 ? -1 : 1;
        if (x < -100) {
            // The reflection formula's cotangent has period 1, so a point near zero with the same fraction supplies it.
            double near = x - Math.rint(x);
            return polygamma(order, near) - sign * (polygamma(order, 1 - x) - polygamma(order, 1 - near));
        }
        double skipped = 0;
        double far = x;
        for (; far < FAR + 2 * order; far++) {
            skipped += order == 0 ? 1 / far : Math.pow(far, -order - 1);
        }
        double scale = order == 0 ? 1 : Math.pow(far, -order);
        double series = order == 0 ? -Math.log(far) : scale / order;
        series += scale / (2 * far);
        double term = scale * (order + 1) / (2 * far * far);
        for (int k = 1; k <= BERNOULLI.length; k++) {
            series += BERNOULLI[k - 1] * term;
            term *= (2 * k + order) * (2 * k + order + 1) / ((2.0 * k + 1) * (2 * k + 2) * far * far);
        }
        return sign * factorial * (series + skipped);
    }

    private static boolean isPole(double x) {
        return x <= 0 && x == Math.rint(x);
    }
}
