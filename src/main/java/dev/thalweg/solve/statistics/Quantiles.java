package dev.thalweg.solve.statistics;

import org.apache.commons.numbers.gamma.RegularizedBeta;

/** How many standard errors a 95% interval reaches to each side. */
public final class Quantiles {
    public static final double NORMAL = 1.959963984540054;

    private static final double TAILS = 0.05;

    /** Above the quantile for one degree of freedom, tan(0.475π). */
    private static final double WIDEST = 13;

    private Quantiles() {}

    /** Bisects P(|T| > t) = I(ν/(ν + t²); ν/2, 1/2) (Abramowitz and Stegun, 26.7.1). It is NaN with no freedom. */
    public static double student(long freedom) {
        if (freedom < 1) {
            return Double.NaN;
        }
        double low = NORMAL;
        double high = WIDEST;
        for (double t = (low + high) / 2; t > low && t < high; t = (low + high) / 2) {
            if (RegularizedBeta.complement(t * t / ((double) freedom + t * t), 0.5, freedom / 2.0) > TAILS) {
                low = t;
            } else {
                high = t;
            }
        }
        return low;
    }
}
