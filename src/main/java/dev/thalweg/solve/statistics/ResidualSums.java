package dev.thalweg.solve.statistics;

/**
 * The sums over a fit's residuals that its statistics need. The formulas are those of R's {@code lm} and {@code nls}.
 */
public final class ResidualSums {
    /** A solve leaves the residuals' weighted mean below this part of their scatter, if an intercept lets it. */
    private static final double CENTRED = 1e-5;

    private long count;
    private boolean isValid = true;
    private double weights;
    private double logWeights;
    private double squares;
    private double differences;
    private double mean;
    private double scatter;

    /**
     * Takes in a residual. One of weight 0 is no observation.
     *
     * @param observed NaN if the residual is no difference between data and a prediction
     */
    public void add(double weight, double residual, double observed) {
        if (weight == 0) {
            return;
        }
        isValid &= weight > 0 && Double.isFinite(weight * residual);
        count++;
        weights += weight;
        logWeights += Math.log(weight);
        squares += weight * residual * residual;
        differences += weight * residual;
        // West's weighted form of Welford's recurrence, which loses no digits to a large mean.
        double step = observed - mean;
        mean += step * (weight / weights);
        scatter += weight * step * (observed - mean);
    }

    /** Whether all weights are positive and all residuals finite. */
    public boolean isValid() {
        return isValid;
    }

    public long count() {
        return count;
    }

    public double squares() {
        return squares;
    }

    /** Whether Σwr = 0, as the normal equations have it for a linear fit if and only if it has an intercept. */
    public boolean isCentred() {
        return Math.abs(differences) <= CENTRED * Math.sqrt(weights * Math.max(squares, Math.ulp(aboutZero())));
    }

    /** The part of the data's scatter that the fit explains: about their mean, or else about 0. */
    public double r2(boolean aboutMean) {
        return 1 - squares / (aboutMean ? scatter : aboutZero());
    }

    private double aboutZero() {
        return scatter + weights * mean * mean;
    }

    /** −2 log L for normal errors whose variances are this over their weights. */
    public double deviance(double variance) {
        return (double) count * Math.log(2 * Math.PI * variance) - logWeights + squares / variance;
    }
}
