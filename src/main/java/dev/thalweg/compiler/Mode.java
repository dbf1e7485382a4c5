package dev.thalweg.compiler;

/** How a gradient is derived. All modes give the same numbers to round-off. */
public enum Mode {
    REVERSE,
    FORWARD,
    SYMBOLIC
}
