package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Affine;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes costly constants out of the evaluation: reductions over data, and what a term computes from its index and its
 * row alone, such as {@code sqrt(i)} or {@code lgamma(y[k] + 1)}. A set-up program stores them in tables once.
 */
final class Precomputation {
    /** A table is as long as one of the model's own arrays, so this bounds the extra memory. */
    private static final int MOST_LONG_TABLES = 6;

    private static final Set<Operator> CHEAP =
            EnumSet.of(Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.NEGATE, Operator.ABS);

    private final Block setup = new Block();
    private final List<Buffer> tables = new ArrayList<>();
    private final Formulation formulation;
    private int longTables;

    Precomputation(Formulation original) {
        Rewriter rewriter = new Rewriter(this::rewrite);
        formulation = original.withFormulas(
                (let, formula) -> let != null && let.ranges().size() == 1
                        ? tabulated(rewriter.rewrite(formula), let.ranges().get(0), true)
                        : rewriter.rewrite(formula));
    }

    /** The model that reads the tables. */
    Formulation formulation() {
        return formulation;
    }

    /** The program that fills the tables. */
    List<Statement> setup() {
        return setup.statements();
    }

    List<Buffer> tables() {
        return tables;
    }

    private Node rewrite(Node node) {
        if (!(node instanceof Reduction reduction) || !node.counters().isEmpty()) {
            return node;
        }
        if (!node.varies()) {
            Element stored = newTable(Constant.ONE).at(Constant.ZERO);
            setup.assign(stored, node);
            return stored;
        }
        if (reduction.kind() != Reduction.Kind.SUM || reduction.ranges().size() > 1) {
            return node;
        }
        Node term = tabulated(reduction.term(), reduction.ranges().get(0), false);
        return new Reduction(reduction.kind(), reduction.ranges(), Constant.ONE, term, node.span());
    }

    private Node tabulated(Node term, Range range, boolean fitsAnArray) {
        Set<Node> certain = Nodes.under(term, node -> node.varies() && node instanceof Apply);
        List<Node> candidates = new ArrayList<>(certain);
        for (Node node : certain) {
            if (node instanceof Choice choice) {
                candidates.add(choice.condition());
            }
        }
        if (!fitsAnArray
                && Nodes.under(term).stream().noneMatch(node -> Affine.stepsThroughArray(node, range.counter()))) {
            return term;
        }
        Map<Node, Node> stored = new HashMap<>();
        for (Node node : candidates) {
            if (!node.varies() && isCostly(node, range) && !stored.containsKey(node) && longTables < MOST_LONG_TABLES) {
                stored.put(node, tabulate(node, range));
            }
        }
        return Rewriter.substitute(term, stored);
    }

    private static boolean isCostly(Node constant, Range range) {
        return Nodes.under(constant, node -> !(node instanceof Element)).stream()
                .filter(node -> node.counters().contains(range.counter()))
                .anyMatch(node -> node instanceof Reduction || (node instanceof Apply apply && !isCheap(apply)));
    }

    private static boolean isCheap(Apply apply) {
        return CHEAP.contains(apply.operator())
                || apply.operator().isComparison()
                || (apply.is(Operator.POWER) && apply.operand(1).is(2));
    }

    private Element tabulate(Node constant, Range range) {
        longTables++;
        Node count = Operator.MAX.of(range.last().minus(range.first()).plus(1), Constant.ZERO);
        Element stored = new Element(newTable(count), List.of(range.counter().minus(range.first())), Span.NONE);
        setup.loop(range, Statement.Order.ASCENDING, body -> body.assign(stored, constant));
        return stored;
    }

    private Array newTable(Node size) {
        Array table = Array.scratch("table");
        tables.add(Buffer.of(table));
        setup.reserve(table, size);
        return table;
    }
}
