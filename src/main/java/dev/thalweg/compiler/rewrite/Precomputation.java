package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reach;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Takes costly constants out of the evaluation: reductions over data, and what a term computes from its index and its
 * row alone, such as {@code sqrt(i)} or {@code lgamma(y[k] + 1)}. A set-up program stores them in tables once,
 * unless the constants rule out that an evaluation reaches them.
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
        formulation = original.withFormulas(this::rewrite);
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

    private Node rewrite(Formulation.Site site, Node formula) {
        Rewriter rewriter = new Rewriter(UnaryOperator.identity());
        new Reach(node -> node instanceof Reduction && node.counters().isEmpty(), condition -> !condition.varies())
                .of(site.nest(), formula)
                .forEach((written, reached) -> {
                    Reduction reduction = (Reduction) rewriter.rewrite(written);
                    rewriter.replace(written, rewrite(reduction, rewriter.rewrite(reached)));
                });
        Node rewritten = rewriter.rewrite(formula);
        boolean fillsAnArray = site.let() != null && site.nest().ranges().size() == 1;
        return fillsAnArray ? tabulated(rewritten, site.nest().ranges().get(0), Constant.ONE) : rewritten;
    }

    private Node rewrite(Reduction reduction, Node reached) {
        if (!reduction.varies()) {
            Array table = newTable();
            setup.reserve(table, Constant.ONE);
            setup.when(reached, block -> block.assign(table.at(Constant.ZERO), reduction));
            return table.at(Constant.ZERO);
        }
        Range range = reduction.ranges().get(0);
        if (reduction.kind() != Reduction.Kind.SUM || reduction.ranges().size() > 1) {
            return reduction;
        }
        boolean fitsAnArray = Nodes.under(reduction.term()).stream()
                .anyMatch(node -> LinearForm.stepsThroughArray(node, range.counter()));
        Node term = fitsAnArray ? tabulated(reduction.term(), range, reached) : reduction.term();
        return new Reduction(reduction.kind(), reduction.ranges(), Constant.ONE, term, reduction.span());
    }

    private Node tabulated(Node term, Range range, Node reached) {
        Set<Node> certain = Nodes.under(term, node -> node.varies() && node instanceof Apply);
        List<Node> candidates = new ArrayList<>(certain);
        for (Node node : certain) {
            if (node instanceof Choice choice) {
                candidates.add(choice.condition());
            }
        }
        Map<Node, Node> stored = new HashMap<>();
        for (Node node : candidates) {
            if (!node.varies() && isCostly(node, range) && !stored.containsKey(node) && longTables < MOST_LONG_TABLES) {
                stored.put(node, tabulate(node, range, reached));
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

    private Element tabulate(Node constant, Range range, Node reached) {
        longTables++;
        Element stored = newTable().at(range.counter().minus(range.first()));
        setup.when(reached, block -> {
            block.reserve(stored.array(), range.count());
            block.loop(range, Statement.Order.ASCENDING, body -> body.assign(stored, constant));
        });
        return stored;
    }

    private Array newTable() {
        Array table = Array.scratch("table");
        tables.add(Buffer.of(table));

        return table;
    }
}
