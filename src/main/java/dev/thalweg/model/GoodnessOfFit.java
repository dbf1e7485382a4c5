package dev.thalweg.model;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/** How well a fit explains its data, by R's definitions. A figure that doesn't apply is empty. It is immutable. */
public final class GoodnessOfFit {
    static final GoodnessOfFit NONE = new GoodnessOfFit(-1, 0, Double.NaN, Double.NaN, Double.NaN, 0);

    private final long observations;
    private final int rank;
    private final double residualError;
    private final double r2;
    private final double deviance;
    private final int parameters;

    /**
     * @param observations negative if they can't be counted; any other figure may be NaN
     * @param deviance −2 log L
     * @param parameters the {@code rank}, and one more if the variance is estimated too
     */
    GoodnessOfFit(long observations, int rank, double residualError, double r2, double deviance, int parameters) {
        this.observations = observations;
        this.rank = rank;
        this.residualError = residualError;
        this.r2 = r2;
        this.deviance = deviance;
        this.parameters = parameters;
    }

    /** The residuals, or the terms of the objective's sum, whose weight isn't 0. */
    public OptionalLong observations() {
        return observations < 0 ? OptionalLong.empty() : OptionalLong.of(observations);
    }

    /** The observations less the unknowns, of which those on a bound, constrained or redundant don't count. */
    public OptionalLong degreesOfFreedom() {
        return observations < 0 ? OptionalLong.empty() : OptionalLong.of(observations - rank);
    }

    /** The root of the weighted sum of squares over the degrees of freedom. */
    public OptionalDouble residualError() {
        return ifFinite(residualError);
    }

    /** R², about the data's weighted mean; or about 0 for a linear fit without an intercept. */
    public OptionalDouble r2() {
        return ifFinite(r2);
    }

    /** Akaike's information criterion. For a likelihood it lacks whatever constant the objective leaves out. */
    public OptionalDouble aic() {
        return ifFinite(deviance + 2 * parameters);
    }

    /** The Bayesian information criterion, with the same proviso. */
    public OptionalDouble bic() {
        return ifFinite(deviance + Math.log((double) observations) * parameters);
    }

    private static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
