package dev.thalweg.compiler.source;

/** Something wrong in a model, in the user's terms. It is rendered elsewhere, with its line and a caret. */
public record Mistake(Span span, String message) {}
