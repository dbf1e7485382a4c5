package dev.thalweg.solve.linesearch;

/** One evaluated step. Where the value or the gradient isn't finite, the value is +∞ and the slope NaN. */
public final class Trial {
    public double step;
    public double value;
    public double slope;

    /** Whether a bound stopped an unknown short, so that the path here isn't straight. */
    public boolean bent;

    /** The change in value that the gradient at step 0 predicts for the move here. */
    public double linearChange;

    /** The change that the gradients at both ends predict, which round-off in the values doesn't touch. */
    public double trapezoidChange;

    /** Describes a step on a straight line whose slope at 0 is {@code firstSlope}. */
    public void set(double step, double value, double slope, double firstSlope) {
        this.step = step;
        this.value = value;
        this.slope = slope;
        bent = false;
        linearChange = step * firstSlope;
        trapezoidChange = step * (firstSlope + slope) / 2;
    }

    public void set(Trial other) {
        step = other.step;
        value = other.value;
        slope = other.slope;
        bent = other.bent;
        linearChange = other.linearChange;
        trapezoidChange = other.trapezoidChange;
    }

    public void setNotFinite(double step) {
        set(step, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
    }

    public boolean isFinite() {
        return value < Double.POSITIVE_INFINITY;
    }
}
