package dev.thalweg.solve;

/**
 * A value at which solves from several starts converged.
 *
 * @param value the best of those that agree, as the objective is written
 * @param count how many starts reached it
 */
public record Minimum(double value, int count) {}
