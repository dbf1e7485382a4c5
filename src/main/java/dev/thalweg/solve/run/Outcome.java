package dev.thalweg.solve.run;

import dev.thalweg.solve.Status;

/** How a run ended. It owns {@code point}. */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(
        Status status,
        String message,
        double[] point,
        double value,
        double gradientNorm,
        long iterations,
        long evaluations,
        long hessianEvaluations,
        double seconds) {}
