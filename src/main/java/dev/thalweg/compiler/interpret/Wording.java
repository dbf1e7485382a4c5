package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Digits;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers, elements and expressions as messages show them. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 5;

    private Wording() {}

    /** Every digit that matters, so that a number that is nearly whole never looks whole. */
    public static String number(double value) {
        // Indices and sizes are written out in full.
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : Digits.exact(value);
    }

    /** The expression as the model's {@code text} has it, in backticks, on one line and cut short if long. */
    public static String quote(String text, Node node) {
        Span span = node.span();
        if (span.start() < 0 || span.end() <= span.start() || span.end() > text.length()) {
            return "this expression";
        }
        String line = text.substring(span.start(), span.end()).replaceAll("\\s+", " ");
        boolean fits = line.codePointCount(0, line.length()) <= LONGEST_QUOTE;
        return "`" + (fits ? line : line.substring(0, line.offsetByCodePoints(0, LONGEST_QUOTE - 3)) + "...") + "`";
    }

    /** Such as {@code "1, 2 and 3"}, cut short if long. */
    static String list(double[] values) {
        int last = values.length - 1;
        String front = Arrays.stream(values, 0, Math.min(last, LONGEST_LIST))
                .mapToObj(Wording::number)
                .collect(Collectors.joining(", "));
        return (last == 0 ? "" : front + (last > LONGEST_LIST ? ", ... and " : " and ")) + number(values[last]);
    }

    public static String range(Shape.Dimension dimension) {
        return dimension.first() + ".." + dimension.last();
    }

    /** The element at a row-major offset, such as {@code u[2, 0]}, or a scalar's name. */
    public static String element(Array array, Shape shape, int offset) {
        return element(array, indices(shape, offset));
    }

    static String element(Array array, double[] indices) {
        return element(array.name(), indices);
    }

    public static String element(String name, double[] indices) {
        return indices.length == 0
                ? name
                : Arrays.stream(indices).mapToObj(Wording::number).collect(Collectors.joining(", ", name + "[", "]"));
    }

    static double[] indices(Shape shape, int offset) {
        double[] indices = new double[shape.dimensions().size()];
        int rest = offset;
        for (int position = indices.length - 1; position >= 0; position--) {
            Shape.Dimension dimension = shape.dimension(position);
            indices[position] = dimension.first() + rest % dimension.length();
            rest /= dimension.length();
        }
        return indices;
    }
}
