package dev.thalweg.bench;

import java.util.Locale;

/** What a run cost. */
public enum Metric {
    ITERATIONS,
    EVALUATIONS,
    /** Evaluations, Hessians and products with a Hessian, one each. */
    CALLS,
    SECONDS;

    public double of(RunRow run) {
        return switch (this) {
            case ITERATIONS -> (double) run.iterations();
            case EVALUATIONS -> (double) run.evaluations();
            case CALLS -> (double) (run.evaluations() + run.hessianEvaluations());
            case SECONDS -> run.seconds();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
