package dev.thalweg.solve.run;

/** How a run ended. It owns {@code point}. */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(
        Verdict verdict,
        double[] point,
        double value,
        double gradientNorm,
        long iterations,
        long evaluations,
        long hessianEvaluations,
        double seconds) {}
