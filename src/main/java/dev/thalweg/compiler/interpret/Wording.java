package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Printable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers, elements and expressions as messages show them. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 5;

    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9][0-9]{0,14})(\\.[0-9]*[1-9])?");

    private Wording() {}

    /** Every digit that matters, so that a number that is nearly whole never looks whole. */
    public static String number(double value) {
        return Digits.inFull(value);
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

    /** The element at a row-major offset, such as {@code u[2, 0]} or {@code a["north"]}, or a scalar's name. */
    public static String element(Array array, Shape shape, int offset) {
        return element(array.name(), shape.dimensions(), indices(shape, offset));
    }

    /**
     * The same for any indices.
     *
     * @param dimensions only their labels count */
    public static String element(String name, List<Shape.Dimension> dimensions, double[] indices) {
        StringJoiner element = new StringJoiner(", ", name + "[", "]").setEmptyValue(name);
        for (int position = 0; position < indices.length; position++) {
            element.add(index(dimensions.get(position).labels(), indices[position]));
        }
        return element.toString();
    }

    /** An index as the model would write it. */
    static String index(List<String> labels, double index) {
        return index >= 1 && index <= labels.size() ? label(labels.get((int) index - 1)) : number(index);
    }

    /** A label as the model would write it: a plain number as it is, and any other in quotes. */
    public static String label(String text) {
        return PLAIN_NUMBER.matcher(text).matches() ? text : Printable.quoted(text);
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
