package dev.thalweg.solve.restart;

import dev.thalweg.solve.run.Step;

/**
 * Dai and Kou's adaptive rule (2013). Conjugate gradients end on a quadratic only if they start on it, so restart when
 * the objective has begun to look quadratic since the last restart. An instance serves one solve.
 */
public final class QuadraticRestart implements Restart {
    private final double closeness;
    private final int streak;
    private long quadraticSteps;

    /**
     * Restarts after {@code streak} steps in a row whose decrease is a parabola's to the relative {@code closeness}.
     */
    public QuadraticRestart(double closeness, int streak) {
        this.closeness = closeness;
        this.streak = streak;
    }

    @Override
    public boolean isDue(Step step, long steps, int size) {
        double parabola = step.alpha * (step.g0d + step.gd) / 2;
        double departure = Math.abs(step.value - step.oldValue - parabola);
        boolean quadratic = departure <= closeness * Math.abs(parabola) + step.roundOff();
        quadraticSteps = quadratic ? Math.min(quadraticSteps + 1, steps) : 0;
        return quadraticSteps == streak && steps > streak;
    }
}
