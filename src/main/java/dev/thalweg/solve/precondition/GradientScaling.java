package dev.thalweg.solve.precondition;

/** A diagonal preconditioner that is free of units: it measures each derivative by the largest that it has been. */
public final class GradientScaling implements Preconditioner {
    private final double[] weights;

    /** @param peaks an unknown whose peak is 0 is scaled like that with the largest */
    public GradientScaling(double[] peaks) {
        double largest = 0;
        for (double peak : peaks) {
            largest = Math.max(largest, peak);
        }
        weights = new double[peaks.length];
        for (int unknown = 0; unknown < peaks.length; unknown++) {
            double ratio = peaks[unknown] > 0 ? Math.min(1e50, largest / peaks[unknown]) : 1;
            weights[unknown] = ratio * ratio;
        }
    }

    @Override
    public boolean update() {
        return false;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        for (int unknown = 0; unknown < weights.length; unknown++) {
            result[unknown] = weights[unknown] * vector[unknown];
        }
    }

    @Override
    public boolean isRelative() {
        return true;
    }
}
