package dev.thalweg.compiler.bind;

import java.util.Arrays;

/**
 * A whole number that is a sum of whole multiples of loop variables, plus a whole remainder between {@code low} and
 * {@code high}. Variables are known by their loop's depth. Of {@link #UNKNOWN} nothing is known, not even that it is
 * whole.
 */
final class IndexInterval {
    static final IndexInterval UNKNOWN =
            new IndexInterval(new double[0], Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Below this, arithmetic on whole numbers is exact. */
    private static final double EXACT = 0x1p50;

    private final double[] coefficients;
    private final double low;
    private final double high;

    private IndexInterval(double[] coefficients, double low, double high) {
        this.coefficients = coefficients;
        this.low = low;
        this.high = high;
    }

    private static IndexInterval of(double[] coefficients, double low, double high) {
        int length = 0;
        for (int depth = 0; depth < coefficients.length; depth++) {
            if (!isExact(coefficients[depth])) {
                return UNKNOWN;
            }
            length = coefficients[depth] == 0 ? length : depth + 1;
        }
        return isExact(low) && isExact(high)
                ? new IndexInterval(Arrays.copyOf(coefficients, length), low, high)
                : UNKNOWN;
    }

    static boolean isExact(double value) {
        return Math.abs(value) < EXACT && value == Math.rint(value);
    }

    static IndexInterval constant(double value) {
        return between(value, value);
    }

    static IndexInterval between(double low, double high) {
        return of(new double[0], low, high);
    }

    static IndexInterval variable(int depth) {
        double[] coefficients = new double[depth + 1];
        coefficients[depth] = 1;
        return new IndexInterval(coefficients, 0, 0);
    }

    boolean isKnown() {
        return Double.isFinite(low);
    }

    boolean isConstant() {
        return coefficients.length == 0 && low == high;
    }

    /** The depth of the innermost variable, or -1 if there is none. */
    int innermost() {
        return coefficients.length - 1;
    }

    double innermostCoefficient() {
        return coefficients[innermost()];
    }

    double high() {
        return high;
    }

    IndexInterval plus(IndexInterval other) {
        double[] sum = Arrays.copyOf(coefficients, Math.max(coefficients.length, other.coefficients.length));
        for (int depth = 0; depth < other.coefficients.length; depth++) {
            sum[depth] += other.coefficients[depth];
        }
        return of(sum, low + other.low, high + other.high);
    }

    IndexInterval plus(double shift) {
        return of(coefficients, low + shift, high + shift);
    }

    IndexInterval minus(IndexInterval other) {
        return plus(other.times(-1));
    }

    IndexInterval times(double factor) {
        double[] scaled = coefficients.clone();
        for (int depth = 0; depth < scaled.length; depth++) {
            scaled[depth] *= factor;
        }
        return of(scaled, Math.min(low * factor, high * factor), Math.max(low * factor, high * factor));
    }

    /**
     * Given that this is not negative, a form that is not negative either and whose innermost coefficient is 1 or -1;
     * {@link #UNKNOWN} if there is no such whole form.
     */
    IndexInterval asLimit() {
        double divisor = Math.abs(innermostCoefficient());
        double[] divided = coefficients.clone();
        for (int depth = 0; depth < divided.length; depth++) {
            divided[depth] /= divisor;
        }
        double constant = Math.floor(high / divisor);
        return of(divided, constant, constant);
    }
}
