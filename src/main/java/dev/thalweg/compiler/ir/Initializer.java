package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/** Where the values of a constant, or an unknown's start, come from. */
public sealed interface Initializer {
    /** One expression in the array's counters. For a {@code let} it may use earlier elements of the array. */
    record Formula(Node value) implements Initializer {}

    /** A written-out list, flattened row-major, with its length along each dimension. */
    record Listed(List<Integer> lengths, List<Node> values, Span span) implements Initializer {}

    /** Nothing: the caller must supply the values. */
    record Supplied() implements Initializer {}
}
