package dev.thalweg.solve.auto;

import dev.thalweg.solve.run.Iterate;

/** Judges whether the decrease that a Newton step promises is lost in the value's rounding error. */
final class Floor {
    private static final double EPSILON = Math.ulp(1.0);
    private static final int PATIENCE = 2;
    private static final int PATIENCE_WITH_CANCELLATION = 8;

    private final Resolution resolution;
    private final Stagnation stagnation = new Stagnation();

    Floor(Resolution resolution) {
        this.resolution = resolution;
    }

    /**
     * The slopes stay accurate below the floor of the values, so steps go on for as long as the gain keeps falling.
     *
     * @param curvature the size of the Hessian's diagonal
     */
    boolean isReached(Iterate iterate, double gain, double[] curvature, boolean stalled) {
        double value = Math.abs(iterate.value());
        double magnitude = magnitude(iterate.point(), curvature);
        double mostNoise = mostNoise(value, magnitude);
        int waited = stagnation.observe(iterate.value(), gain, mostNoise);
        // That of the value itself, and that of residuals which are rounded and then squared.
        double leastNoise = 4 * EPSILON * (value + Math.sqrt(value) * Math.sqrt(magnitude));
        // Cancellation excuses no gain that matters to the value, unless errors in the slopes could feign it.
        double slight = Resolution.NEARBY * (value + EPSILON * magnitude);
        if (gain < 0) {
            // Errors have turned the step uphill, which says nothing about what is left.
            return false;
        }
        return gain <= EPSILON * EPSILON * magnitude(resolution.reach(), curvature)
                || (waited >= PATIENCE && gain <= leastNoise)
                || ((stalled || waited >= PATIENCE_WITH_CANCELLATION) && gain <= Math.min(mostNoise, slight));
    }

    /** The size of the terms that may have cancelled in the value, judged from the curvature along each unknown. */
    static double magnitude(double[] point, double[] curvature) {
        double magnitude = 0;
        for (int unknown = 0; unknown < point.length; unknown++) {
            magnitude += curvature[unknown] * point[unknown] * point[unknown];
        }
        return magnitude;
    }

    /** The rounding error that a value may have if it is a small difference of large terms. */
    static double mostNoise(double value, double magnitude) {
        return 1000 * EPSILON * (Math.abs(value) + magnitude);
    }
}
