package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Expression.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Written-out lists: their shapes, and formulas that pick from them. */
final class Lists {
    private Lists() {}

    /** The list in row-major order, or null if it is not rectangular, which is reported. */
    static Initializer.@Nullable Listed flatten(Listing list, Function<Expression, Node> check, Mistakes mistakes) {
        List<Integer> lengths = new ArrayList<>();
        List<Expression> level = List.of(list);
        while (!level.isEmpty() && level.get(0) instanceof Listing first) {
            int length = first.elements().size();
            List<Expression> next = new ArrayList<>();
            for (Expression element : level) {
                if (!(element instanceof Listing row) || row.elements().size() != length) {
                    mistakes.add(element.span(), "each row must be a list of " + length + ", like the first");
                    return null;
                }
                next.addAll(row.elements());
            }
            lengths.add(length);
            level = next;
        }
        List<Node> values = new ArrayList<>(level.size());
        for (Expression element : level) {
            if (element instanceof Listing) {
                mistakes.add(element.span(), "this is a list, but the first element is a single number");
                return null;
            }
            values.add(check.apply(element));
        }
        return new Initializer.Listed(List.copyOf(lengths), List.copyOf(values), list.span());
    }

    /** {@code 1..length}, with a counter that no formula can name. */
    static Range range(int length, Span span) {
        return new Range(new Counter("_", span), new Constant(1, span), new Constant(length, span));
    }

    /** A formula for the value that the ranges' counters point at. It bisects, so it is shallow and quick. */
    static Node select(List<Range> ranges, List<Integer> lengths, List<Node> values, Span span) {
        List<Node> level = values;
        for (int dimension = ranges.size() - 1; dimension >= 0; dimension--) {
            int length = lengths.get(dimension);
            List<Node> rows = new ArrayList<>();
            for (int start = 0; start < level.size(); start += length) {
                rows.add(bisect(ranges.get(dimension), level.subList(start, start + length), 0, span));
            }
            level = rows;
        }
        return level.get(0);
    }

    private static Node bisect(Range range, List<Node> values, int offset, Span span) {
        if (values.size() == 1) {
            return values.get(0);
        }
        int half = values.size() / 2;
        Node middle = Folding.apply(Operator.ADD, List.of(range.first(), new Constant(offset + half)), span);
        return new Choice(
                new Apply(Operator.LESS, List.of(range.counter(), middle), span),
                bisect(range, values.subList(0, half), offset, span),
                bisect(range, values.subList(half, values.size()), offset + half, span),
                span);
    }
}
