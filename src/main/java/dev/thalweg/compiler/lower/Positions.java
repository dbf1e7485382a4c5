package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Origin;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.stream.IntStream;

/** Row-major positions as expressions, which are literal as far as the declaration is. */
public final class Positions {
    private Positions() {}

    /** The element's position in its array, counted from 0. */
    public static Node of(Element element) {
        Array array = element.array().origin();
        Node origin = fold(
                array,
                IntStream.range(0, array.rank())
                        .mapToObj(dimension -> first(array, dimension))
                        .toList());
        return fold(array, element.operands()).minus(origin instanceof Constant ? origin : new Origin(array));
    }

    private static Node fold(Array array, List<Node> indices) {
        Node position = Constant.ZERO;
        for (int dimension = 0; dimension < indices.size(); dimension++) {
            position = position.times(length(array, dimension)).plus(indices.get(dimension));
        }
        return position;
    }

    public static Node first(Array array, int dimension) {
        if (array.ranges().isEmpty()) {
            return array.role() == Array.Role.SCRATCH ? Constant.ZERO : Constant.ONE;
        }
        return array.ranges().get(dimension).first();
    }

    public static Node length(Array array, int dimension) {
        if (!array.ranges().isEmpty()) {
            Range range = array.ranges().get(dimension);
            if (range.first() instanceof Constant first && range.last() instanceof Constant last) {
                return new Constant(Math.max(0, last.value() - first.value() + 1));
            }
        }
        return new Length(array.role() == Array.Role.SCRATCH ? array : array.origin(), dimension, Span.NONE);
    }

    /** The condition that {@code 0 <= position < count}. */
    public static Node isWithin(Node position, Node count) {
        return Algebra.choose(
                Operator.LESS_OR_EQUAL.of(Constant.ZERO, position), Operator.LESS.of(position, count), Constant.ZERO);
    }

    /** The number of elements of an array. */
    public static Node size(Array array) {
        Node size = Constant.ONE;
        for (int dimension = 0; dimension < array.rank(); dimension++) {
            size = size.times(length(array, dimension));
        }
        return size;
    }
}
