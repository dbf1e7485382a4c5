package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Named storage: a scalar (rank 0) or a rectangular, row-major array. It equals only itself. */
public final class Array {
    /** What decides the elements' values. */
    public enum Role {
        /** Fixed when the model is bound: a param, a table, or a {@code let} that uses no unknown. */
        CONSTANT,
        UNKNOWN,
        /** A {@code let} that depends on unknowns, computed in each evaluation. */
        LET,
        /** Working space that a lowered program sizes as it runs: one dimension, counted from 0. */
        SCRATCH
    }

    private final String name;
    private final Role role;
    private final int rank;
    private final List<Range> ranges;
    private final Span span;
    private final Array origin;
    private final String layer;
    private final boolean holdsLevels;

    /** An array whose declaration gives its ranges, or a scalar. */
    public Array(String name, Role role, List<Range> ranges, Span span) {
        this(name, role, ranges.size(), ranges, span, false);
    }

    private Array(String name, Role role, int rank, List<Range> ranges, Span span, boolean holdsLevels) {
        this.holdsLevels = holdsLevels;
        this.name = name;
        this.role = role;
        this.rank = rank;
        this.ranges = List.copyOf(ranges);
        this.span = span;
        this.origin = this;
        this.layer = "";
    }

    private Array(Array origin, String layer) {
        this.name = origin.name;
        this.role = origin.role;
        this.rank = origin.rank;
        this.ranges = origin.ranges;
        this.span = origin.span;
        this.origin = origin;
        this.layer = layer;
        this.holdsLevels = false;
    }

    /** An array that is indexed from 1 and takes its size from its values: a list, a supplied array, a column. */
    public static Array sizedByValue(String name, Role role, int rank, Span span) {
        return new Array(name, role, rank, List.of(), span, false);
    }

    /** The array of a {@link Derived.Levels}. */
    public static Array levels(String name, Span span) {
        return new Array(name, Role.CONSTANT, 1, List.of(), span, true);
    }

    public static Array scratch(String name) {
        return new Array(name, Role.SCRATCH, 1, List.of(), Span.NONE, false);
    }

    /** The array of the same shape that holds something derived from this one, such as its adjoints. */
    public Array shadow(String suffix) {
        return new Array(origin, layer + suffix);
    }

    public String name() {
        return name;
    }

    public Role role() {
        return role;
    }

    public int rank() {
        return rank;
    }

    /** The declared ranges, whose counters a formula for the elements may use; empty if sized by value. */
    public List<Range> ranges() {
        return ranges;
    }

    boolean holdsLevels() {
        return holdsLevels;
    }

    public Span span() {
        return span;
    }

    /** The declared array that this one shadows, or itself. */
    public Array origin() {
        return origin;
    }

    /** The suffixes by which this array was derived from its origin; empty for a declared one. */
    public String layer() {
        return layer;
    }

    /** The element that the declared counters point at. */
    public Element current() {
        return new Element(this, ranges.stream().<Node>map(Range::counter).toList(), span);
    }

    public Element at(Node... indices) {
        return new Element(this, List.of(indices), span);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Array array && origin == array.origin && layer.equals(array.layer);
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(origin) + layer.hashCode();
    }

    @Override
    public String toString() {
        return name + layer;
    }
}
