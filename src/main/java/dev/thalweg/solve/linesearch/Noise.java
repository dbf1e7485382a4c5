package dev.thalweg.solve.linesearch;

/**
 * How far apart two values can be by round-off alone. It starts at a few thousand ulps of the value, and grows when
 * values contradict slopes, as they do where the objective is a small difference of large terms.
 */
final class Noise {
    static final double RELATIVE = 1e-12;

    /** Hager and Zhang's ε. */
    static final double USUAL_LIMIT = 1e-6;

    private static final double FADING = 0.7;

    private final double limit;
    private double observed;
    private double level;

    /** The level never exceeds {@code limit} times {@link Line#largestValue}. */
    Noise(double limit) {
        this.limit = limit;
    }

    void begin(Line line) {
        observed *= FADING;
        level = Math.max(observed, Math.min(RELATIVE, limit) * Math.abs(line.value()));
    }

    double level() {
        return level;
    }

    /** The part of the level that was learned. */
    double observed() {
        return observed;
    }

    /** Raises the level, and says so, if the value rose by far more than a nearly constant slope could move it. */
    boolean learnsFrom(Trial trial, Line line) {
        double rise = trial.value - line.value();
        boolean contradiction = rise > level
                && rise > -10 * trial.linearChange
                && Math.abs(trial.slope - line.slope()) < -line.slope() / 2
                && !trial.bent;
        if (!contradiction || rise >= limit * line.largestValue()) {
            return false;
        }
        observed = Math.min(8 * rise, limit * line.largestValue());
        level = observed;
        return true;
    }
}
