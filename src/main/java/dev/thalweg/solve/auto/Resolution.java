package dev.thalweg.solve.auto;

/** Measures a step against each unknown's own values, so that units play no part. */
final class Resolution {
    /** The part of an unknown that may be left in doubt. */
    static final double RELATIVE = 1e-9;

    /** The part that may be left in doubt where rounding allows no more. */
    static final double NEARBY = 1e-6;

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

    /** The largest magnitude that each unknown has had. The caller must not change the array. */
    double[] reach() {
        return reach;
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
}
