package dev.thalweg.solve.check;

/** The outcome of a whole comparison, field for field as the public {@code GradientCheck} gives it. */
public record Report(Verdict verdict, int worstComponent, double actual, double expected, String message) {}
