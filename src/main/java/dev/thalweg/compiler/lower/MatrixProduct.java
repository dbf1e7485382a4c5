package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A let that is a matrix product, or one for each instance of its other ranges. The left factor doesn't move with the
 * columns, nor the right one with the rows.
 */
public record MatrixProduct(Element result, Element left, Element right, Range rows, Range columns, Range depth) {
    public static MatrixProduct of(Declaration.Let let) {
        Reduction sum = (Reduction) let.formula();
        Element left = (Element) sum.body().operand(0);
        Element right = (Element) sum.body().operand(1);
        List<Range> ranges = let.array().ranges();
        return new MatrixProduct(
                let.array().current(),
                left,
                right,
                lastOwnRange(ranges, left, right).orElseThrow(),
                lastOwnRange(ranges, right, left).orElseThrow(),
                sum.ranges().get(0));
    }

    /** The last of the ranges that a factor moves with, and the other doesn't. */
    public static Optional<Range> lastOwnRange(List<Range> ranges, Node factor, Node other) {
        return ranges.stream()
                .filter(range -> factor.counters().contains(range.counter())
                        && !other.counters().contains(range.counter()))
                .reduce((earlier, later) -> later);
    }

    void compute(Block block) {
        forEachProduct(block, body -> emit(body, false));
    }

    /** Adds to the adjoints of the factors that vary. */
    public void sweep(Block block, UnaryOperator<Element> adjoint) {
        forEachProduct(block, body -> {
            if (left.varies()) {
                new MatrixProduct(adjoint.apply(left), adjoint.apply(result), right, rows, depth, columns)
                        .emit(body, true);
            }
            if (right.varies()) {
                new MatrixProduct(adjoint.apply(right), left, adjoint.apply(result), depth, columns, rows)
                        .emit(body, true);
            }
        });
    }

    private void forEachProduct(Block block, Consumer<Block> body) {
        List<Range> others = new ArrayList<>(result.array().ranges());
        others.removeAll(List.of(rows, columns));
        block.loops(others, Statement.Order.ASCENDING, body);
    }

    private void emit(Block block, boolean adds) {
        block.emit(new Statement.Multiply(
                matrix(block, result, rows, columns),
                matrix(block, left, rows, depth),
                matrix(block, right, depth, columns),
                Stream.of(rows, columns, depth)
                        .map(range -> block.value(range.length()))
                        .toList(),
                adds));
    }

    private static Statement.Matrix matrix(Block block, Element element, Range down, Range across) {
        BiFunction<Integer, Integer, Element> at = (row, column) -> (Element) block.place(Rewriter.substitute(
                element,
                Map.of(
                        down.counter(),
                        down.first().plus(row),
                        across.counter(),
                        across.first().plus(column))));
        return new Statement.Matrix(at.apply(0, 0), at.apply(1, 0), at.apply(0, 1));
    }
}
