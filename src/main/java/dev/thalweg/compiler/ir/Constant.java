package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/** A literal. A {@code param} is not one, since the caller may change it after the code is generated. */
public final class Constant extends Node {
    public static final Constant ZERO = new Constant(0);
    public static final Constant ONE = new Constant(1);

    public static final Constant INFINITY = new Constant(Double.POSITIVE_INFINITY);
    public static final Constant NEGATIVE_INFINITY = new Constant(Double.NEGATIVE_INFINITY);

    private final double value;

    public Constant(double value) {
        this(value, Span.NONE);
    }

    public Constant(double value, Span span) {
        super(value, List.of(), span, false);
        this.value = value;
    }

    public double value() {
        return value;
    }

    /** Whether this is a whole number that an {@code int} holds. */
    public boolean isInteger() {
        return value == (int) value;
    }
}
