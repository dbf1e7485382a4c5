package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Reduction.Kind;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Rewrites expressions so that each reduction over the rows becomes a {@link Total}, and refuses other uses of rows.
 */
final class Extraction {
    private final Rows rows;
    private final RowArrays rowArrays;
    private final Consumer<Total> declare;
    private final Map<Array, Array> replaced = new HashMap<>();
    private final Map<Length, Node> lengths = new HashMap<>();
    private final Map<List<Object>, Array> totals = new HashMap<>();
    private final Map<Node, Boolean> reducing = new HashMap<>();

    /** @param declare receives each new total, after those that it uses */
    Extraction(Rows rows, RowArrays rowArrays, Consumer<Total> declare) {
        this.rows = rows;
        this.rowArrays = rowArrays;
        this.declare = declare;
    }

    void replace(Array written, Array replacement) {
        replaced.put(written, replacement);
    }

    /** Gives a length of the whole array, where a block holds only a part. */
    void measure(Array written, int dimension, Node length) {
        lengths.put(new Length(written, dimension, Span.NONE), length);
    }

    Node rewrite(Node node, RowContext scope) {
        Node known = scope.rewritten().get(node);
        if (known == null) {
            known = rewriteAnew(node, scope);
            scope.rewritten().put(node, known);
        }
        return known;
    }

    Range rewrite(Range range, RowContext scope) {
        return new Range(range.counter(), rewrite(range.first(), scope), rewrite(range.last(), scope));
    }

    private Node rewriteAnew(Node node, RowContext scope) {
        if (node instanceof Counter counter) {
            return counter.equals(scope.row()) ? counter.plus(rows.before.current()) : counter;
        } else if (node instanceof Length length) {
            return lengths.getOrDefault(
                    length, new Length(replacement(length.array()), length.dimension(), length.span()));
        } else if (node instanceof Element element) {
            return element(element, scope);
        } else if (node instanceof Reduction reduction) {
            return reduction(reduction, scope);
        } else if (node instanceof Choice choice) {
            Node condition = rewrite(choice.condition(), scope);
            return choice.withOperands(List.of(
                    condition,
                    guarded(choice.whenTrue(), condition, scope),
                    guarded(choice.whenFalse(), Operator.NOT.of(condition), scope)));
        }
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.operands()) {
            operands.add(rewrite(operand, scope));
        }
        return node.withOperands(operands);
    }

    Array replacement(Array written) {
        return replaced.getOrDefault(written, written);
    }

    /** Only a total cares for its conditions. Everything else stays in one scope, where shared nodes stay shared. */
    private Node guarded(Node node, Node condition, RowContext scope) {
        boolean matters = !condition.varies() && !condition.is(1) && reducesRows(node);
        return rewrite(node, matters ? scope.given(condition) : scope);
    }

    private boolean reducesRows(Node node) {
        Boolean known = reducing.get(node);
        if (known == null) {
            known = node instanceof Reduction loop && rowArrays.rangeOverRows(loop.ranges(), loop) != RowArrays.NONE;
            for (Node operand : node.operands()) {
                known |= reducesRows(operand);
            }
            reducing.put(node, known);
        }
        return known;
    }

    private Node element(Element element, RowContext scope) {
        List<Node> indices = new ArrayList<>();
        for (Node index : element.operands()) {
            if (indices.size() != rowArrays.dimensionOf(element.array())) {
                indices.add(rewrite(index, scope));
            } else if (index.equals(scope.row())) {
                indices.add(index);
            } else if (index instanceof Counter && scope.row() != null) {
                throw rowArrays.pairs(element.span());
            } else {
                throw rowArrays.refusal(element.span(), whyNot(index));
            }
        }
        return new Element(replacement(element.array()), indices, element.span());
    }

    private static String whyNot(Node rowIndex) {
        if (rowIndex instanceof Counter) {
            return "this needs every row in one place; rows can be read only in a reduction or a let that runs over them";
        }
        return rowIndex.counters().isEmpty()
                ? "this picks out one row; give its value as a param, or sum over the rows with a 'where'"
                : "this reads another row than the loop's own, and that row may lie on another machine";
    }

    private Node reduction(Reduction written, RowContext outside) {
        int overRows = rowArrays.rangeOverRows(written.ranges(), written);
        List<Range> ranges = new ArrayList<>();
        RowContext scope = outside;
        for (Range each : written.ranges()) {
            boolean isRows = ranges.size() == overRows;
            Range range = isRows ? rows.clip(rewrite(each, scope)) : rewrite(each, scope);
            ranges.add(range);
            scope = scope.inside(range, isRows);
        }
        Node filter = rewrite(written.filter(), scope);
        Reduction reduction =
                new Reduction(written.kind(), ranges, filter, guarded(written.body(), filter, scope), written.span());
        if (overRows == RowArrays.NONE) {
            return reduction;
        }
        if (outside.row() != null && written.counters().contains(outside.row())) {
            throw rowArrays.pairs(written.span());
        }
        return reduction.kind() == Kind.LOGSUMEXP && reduction.varies()
                ? logSumExp(reduction, outside)
                : total(reduction, outside);
    }

    /** Derivatives of sums add up, so this becomes the logarithm of one, shifted against overflow. */
    private Node logSumExp(Reduction reduction, RowContext scope) {
        Node largest = total(reduction.with(Kind.MAX, reduction.body()), scope);
        Node sum =
                total(reduction.with(Kind.SUM, Operator.EXP.of(reduction.body().minus(largest))), scope);
        return new Apply(Operator.ADD, List.of(largest, Operator.LOG.of(sum)), reduction.span());
    }

    private Node total(Reduction reduction, RowContext scope) {
        List<Range> loops = scope.nest().ranges().stream()
                .filter(loop -> reduction.counters().contains(loop.counter()))
                .toList();
        requireCombinable(reduction, loops);
        Node value = reduction;
        for (int at = scope.nest().conditions().size() - 1; at >= 0; at--) {
            Node condition = scope.nest().conditions().get(at);
            if (reduction.counters().containsAll(condition.counters())) {
                value = Algebra.choose(
                        condition, value, new Constant(reduction.kind().whenEmpty()));
            }
        }
        List<Object> key = List.of(value, loops);
        Array array = totals.get(key);
        if (array == null) {
            Array.Role role = reduction.varies() ? Array.Role.UNKNOWN : Array.Role.CONSTANT;
            array = new Array("total " + (totals.size() + 1), role, loops, reduction.span());
            totals.put(key, array);
            declare.accept(new Total(array, reduction.kind(), value));
        }
        return array.current();
    }

    private void requireCombinable(Reduction reduction, List<Range> loops) {
        for (Range loop : loops) {
            if (!loop.first().counters().isEmpty() || !loop.last().counters().isEmpty()) {
                throw rowArrays.refusal(
                        reduction.span(),
                        "this is needed for each '" + loop.counter().name()
                                + "', whose range depends on another loop; use a fixed range and a 'where'");
            }
        }
        if (reduction.varies() && reduction.kind() == Kind.PROD) {
            throw rowArrays.refusal(
                    reduction.span(), "a product over the rows may not depend on unknowns; sum the logarithms");
        }
        if (reduction.varies() && reduction.kind() != Kind.SUM && !loops.isEmpty()) {
            throw rowArrays.refusal(
                    reduction.span(),
                    "of the reductions over the rows, only a sum may depend on both unknowns and an outer loop");
        }
    }
}
