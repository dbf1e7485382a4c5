package dev.thalweg.compiler.ir;

import org.jspecify.annotations.Nullable;

/** A counter and the whole numbers it takes, both ends included. It is empty when {@code last < first}. */
public record Range(Counter counter, Node first, Node last) {
    /** The condition that it isn't empty. */
    public Node isNonEmpty() {
        return Operator.LESS_OR_EQUAL.of(first, last);
    }

    /** The number of steps, which is 0 or negative if it is empty. */
    public Node length() {
        return last.minus(first).plus(1);
    }

    /** The number of steps. */
    public Node count() {
        return Operator.MAX.of(length(), Constant.ZERO);
    }

    /** The levels whose positions it runs over; null for a range of plain numbers. */
    public @Nullable Array levels() {
        return first.is(1) && last instanceof Length length && length.array().holdsLevels() ? length.array() : null;
    }
}
