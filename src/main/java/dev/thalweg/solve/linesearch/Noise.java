package dev.thalweg.solve.linesearch;

import dev.thalweg.solve.linalg.RoundOff;

/**
 * How far apart two values can be by round-off alone. It starts at what {@link RoundOff} allows, and grows when
 * values contradict slopes, as they do where the objective is a small difference of large terms.
 */
final class Noise {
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
        level = Math.max(observed, Math.min(RoundOff.OF_A_LONG_SUM, limit) * Math.abs(line.value()));
    }

    double level() {
        return level;
    }

    /** The part of the level that was learned. */
    double observed() {
        return observed;
    }

    /**
     * Raises the level, and says so, if from {@code low} to {@code trial} the slope hardly changed, and yet the value
     * stood still or rose by far more than such a slope could move it.
     */
    boolean learnsFrom(Trial low, Trial trial, Line line) {
        if (trial.bent || !(Math.abs(trial.slope - low.slope) < -low.slope / 2)) {
            return false;
        }
        double fall = -(trial.step - low.step) * low.slope;
        double rise = trial.value - low.value;
        boolean contradiction = rise > 10 * fall || Math.abs(rise) < fall / 100;
        double error = rise + fall;
        double most = limit * line.largestValue();
        if (!contradiction || error <= level || error >= most) {
            return false;
        }
        observed = Math.min(8 * error, most);
        level = observed;
        return true;
    }
}
