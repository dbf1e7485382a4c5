package dev.thalweg.solve.run;

/** Notices when iterations at the round-off floor go on without gaining anything. */
final class StallMonitor {
    /** The gradient of an ill-conditioned problem falls by fits, so the wait also grows with the work done. */
    private static final int SHORTEST_WAIT = 200;

    private double value = Double.MAX_VALUE;
    private double gradientNorm = Double.POSITIVE_INFINITY;
    private long lastGain;

    boolean hasEnded(Iterate iterate, long iteration) {
        if (iterate.value() < value - 16 * Math.ulp(value)) {
            value = iterate.value();
            lastGain = iteration;
        }
        if (iterate.gradientNorm() < 0.9 * gradientNorm) {
            gradientNorm = iterate.gradientNorm();
            lastGain = iteration;
        }
        return iteration - lastGain > SHORTEST_WAIT + lastGain / 2;
    }
}
