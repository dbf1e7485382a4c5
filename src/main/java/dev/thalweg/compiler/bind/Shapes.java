package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.interpret.Loop;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Works out arrays' shapes, and holds them to the limits before anything is allocated. */
final class Shapes {
    /** The longest array that every JVM allows. */
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final Interpreter interpreter;
    private final long mostUnknowns;
    private final long mostElements;
    private double unknowns;
    private double elements;
    private double numbersHeld;

    Shapes(Interpreter interpreter, ModelLimits limits) {
        this.interpreter = interpreter;
        this.mostUnknowns = Math.min(limits.unknowns(), LONGEST_ARRAY);
        this.mostElements = Math.min(limits.elements(), LONGEST_ARRAY);
    }

    /** The shape that an array's ranges give it. */
    Shape declared(Array array) {
        double size = 1;
        List<Shape.Dimension> dimensions = new ArrayList<>();
        for (Range range : array.ranges()) {
            double length = Math.max(0, end(range.last()) - end(range.first()) + 1);
            requireWithinLimits(array, length);
            size *= length;
        }
        requireWithinLimits(array, size);
        for (Range range : array.ranges()) {
            int first = Loop.end(range.first(), interpreter.value(range.first()), interpreter);
            int last = Loop.end(range.last(), interpreter.value(range.last()), interpreter);
            dimensions.add(new Shape.Dimension(first, last < first ? 0 : last - first + 1, interpreter.labels(range)));
        }
        reserve(array, size);
        return new Shape(List.copyOf(dimensions));
    }

    /** A whole number of any size, so that a huge array is refused for its size and not for its end. */
    private double end(Node node) {
        double value = interpreter.value(node);
        return Double.isFinite(value) && value == Math.rint(value) ? value : Loop.end(node, value, interpreter);
    }

    /**
     * The shape of an array whose values have these lengths, which must fit its declaration.
     *
     * @param source the values, as the subject of a sentence
     */
    Shape holding(Array array, List<Integer> lengths, String source, Span span) {
        if (lengths.size() != array.rank()) {
            String declared = array.rank() == 0 ? "a single number" : "an array of " + dimensions(array.rank());
            String given = lengths.isEmpty() ? "a single number" : "an array of " + dimensions(lengths.size());
            throw new MistakeException(
                    span, "'" + array.name() + "' is " + declared + ", but " + source + " is " + given);
        }
        if (array.ranges().isEmpty()) {
            double size = 1;
            for (int length : lengths) {
                size *= length;
            }
            add(array, size);
            return fromOne(lengths);
        }
        Shape shape = declared(array);
        List<Integer> expected =
                shape.dimensions().stream().map(Shape.Dimension::length).toList();
        if (!expected.equals(lengths)) {
            String ranges = shape.dimensions().stream().map(Wording::range).collect(Collectors.joining(", "));
            throw new MistakeException(
                    span,
                    "'" + array.name() + "[" + ranges + "]' has " + elements(expected) + ", but " + source + " has "
                            + elements(lengths));
        }
        return shape;
    }

    /** Counts more elements of an array. */
    void add(Array array, double size) {
        requireWithinLimits(array, size);
        reserve(array, size);
    }

    static Shape fromOne(List<Integer> lengths) {
        Shape.Dimension[] dimensions = new Shape.Dimension[lengths.size()];
        Arrays.setAll(dimensions, position -> new Shape.Dimension(1, lengths.get(position)));
        return new Shape(List.of(dimensions));
    }

    /** The numbers that an evaluation with its gradient keeps in memory, for the arrays so far. */
    double numbersHeld() {
        return numbersHeld;
    }

    private void requireWithinLimits(Array array, double size) {
        if (array.role() == Array.Role.UNKNOWN && unknowns + size > mostUnknowns) {
            throw new MistakeException(
                    array.span(),
                    "with '" + array.name() + "' the model has " + Wording.number(unknowns + size)
                            + " unknowns, and the limit is " + mostUnknowns);
        }
        if (elements + size > mostElements) {
            throw new MistakeException(
                    array.span(),
                    "with '" + array.name() + "' the model's arrays have " + Wording.number(elements + size)
                            + " elements, and the limit is " + mostElements);
        }
    }

    private void reserve(Array array, double size) {
        // What varies has a derivative beside its value.
        double needed = numbersHeld + (array.role() == Array.Role.CONSTANT ? size : 2 * size);
        if (!Heap.couldHold(needed)) {
            throw new MistakeException(array.span(), Heap.shortage("with '" + array.name() + "' the model", needed));
        }
        numbersHeld = needed;
        elements += size;
        unknowns += array.role() == Array.Role.UNKNOWN ? size : 0;
    }

    private static String dimensions(int rank) {
        return rank == 1 ? "1 dimension" : rank + " dimensions";
    }

    private static String elements(List<Integer> lengths) {
        return lengths.stream().map(String::valueOf).collect(Collectors.joining(" by "))
                + (lengths.equals(List.of(1)) ? " element" : " elements");
    }
}
