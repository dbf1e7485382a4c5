package dev.thalweg.solve.auto;

/**
 * Yardsticks that are free of units. Each unknown is measured against its own values, and a decrease against the
 * objective's own rounding error.
 */
final class Resolution {
    static final String SETTLED = "the step to the minimum is negligible beside each unknown, a test free of units";
    static final String AT_FLOOR = "what is left to gain is below the value's rounding error, a test free of units";
    static final String STATIONARY = "the gradient is zero";

    private static final double EPSILON = Math.ulp(1.0);

    /** The part of an unknown that may be left in doubt. */
    private static final double RELATIVE = 1e-9;

    /** For an unknown whose answer is 0: the part of its largest magnitude. */
    private static final double NEAR_ZERO = 1e-14;

    private final double[] start;
    private final double[] reach;

    Resolution(double[] start) {
        this.start = start.clone();
        reach = new double[start.length];
        observe(start);
    }

    void observe(double[] point) {
        for (int unknown = 0; unknown < point.length; unknown++) {
            double size = Math.abs(point[unknown]);
            reach[unknown] = size > reach[unknown] ? size : reach[unknown];
        }
    }

    /** The largest magnitude that an unknown has had. */
    double reach(int unknown) {
        return reach[unknown];
    }

    /**
     * Whether {@code multiple} times a step is negligible. An unknown with a large offset, such as a date, is measured
     * by how far it has come.
     */
    boolean isNegligible(double[] point, double multiple, double[] step) {
        for (int unknown = 0; unknown < point.length; unknown++) {
            double size = Math.min(Math.abs(point[unknown]), Math.abs(point[unknown] - start[unknown]));
            if (!(Math.abs(multiple * step[unknown]) <= RELATIVE * size + NEAR_ZERO * reach[unknown])) {
                return false;
            }
        }
        return true;
    }

    /** The size of the terms that may have cancelled in the value, judged from the curvature along each unknown. */
    static double magnitude(double[] point, double[] curvature) {
        double magnitude = 0;
        for (int unknown = 0; unknown < point.length; unknown++) {
            magnitude += curvature[unknown] * point[unknown] * point[unknown];
        }
        return magnitude;
    }

    /** The rounding error that a value has at least: its own, and that of residuals which are rounded and squared. */
    static double leastNoise(double value, double magnitude) {
        double size = Math.abs(value);
        return 4 * EPSILON * (size + Math.sqrt(size) * Math.sqrt(magnitude) + 4 * EPSILON * magnitude);
    }

    /** The rounding error that a value may have if it is a small difference of large terms. */
    static double mostNoise(double value, double magnitude) {
        return 1000 * EPSILON * (Math.abs(value) + magnitude);
    }
}
