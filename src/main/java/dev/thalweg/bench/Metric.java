package dev.thalweg.bench;

import java.util.Locale;

/** What a run cost. */
public enum Metric {
    ITERATIONS,
    EVALUATIONS,
    SECONDS;

    public double of(Run run) {
        return switch (this) {
            case ITERATIONS -> (double) run.iterations();
            case EVALUATIONS -> (double) run.evaluations();
            case SECONDS -> run.seconds();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
