package dev.thalweg.solve.run;

/**
 * Notices when iterations go on without progress. Progress is a fall in the value, or a new low in a measure of what is
 * left to do, such as the gradient's norm, which still falls where round-off hides changes in the value.
 */
public final class StallMonitor {
    /** A new low of the measure must be below this part of the last. */
    private static final double NEW_LOW = 0.9;

    private final int patience;
    private final double share;
    private double value = Double.MAX_VALUE;
    private double measure = Double.POSITIVE_INFINITY;
    private long iteration = -1;
    private long lastProgress;

    /** Allows {@code patience} idle iterations, plus {@code share} times the number that came before them. */
    public StallMonitor(int patience, double share) {
        this.patience = patience;
        this.share = share;
    }

    /** For a tolerance on the gradient, whose norm falls irregularly if the problem is ill-conditioned. */
    public static StallMonitor ofGradient() {
        return new StallMonitor(200, 0.5);
    }

    /** Asked once an iteration. Only a fall of more than {@code leastFall}, and of more than 16 ulps, is progress. */
    public boolean hasStalled(double value, double leastFall, double measure) {
        iteration++;
        if (value < this.value - Math.max(leastFall, 16 * Math.ulp(this.value))) {
            this.value = value;
            lastProgress = iteration;
        }
        if (measure < NEW_LOW * this.measure) {
            this.measure = measure;
            lastProgress = iteration;
        }
        return iteration - lastProgress > patience + share * lastProgress;
    }
}
