package dev.thalweg.solve.run;

/** What a solve may spend. {@link Long#MAX_VALUE} sets no limit. */
public record Limits(long iterations, long evaluations, long nanoseconds, int threads) {}
