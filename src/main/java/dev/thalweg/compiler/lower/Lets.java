package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lowers the {@code let}s that depend on unknowns. */
public final class Lets {
    private Lets() {}

    /** Computes and stores every element of every let. */
    public static void compute(Block block, Formulation formulation) {
        for (LetGroup group : formulation.groups()) {
            if (group.isCoupled()) {
                List<Declaration.Let> members = inStep(group);
                carry(
                        block,
                        group.steps(),
                        members.stream()
                                .filter(let -> let.array().rank() == 1)
                                .map(Declaration.Let::array)
                                .toList(),
                        members,
                        1);
            } else {
                compute(block, group.members().get(0));
            }
        }
    }

    private static void compute(Block block, Declaration.Let let) {
        switch (let.evaluation()) {
            case BY_ELEMENT -> compute(block, let, 0);
            case MATRIX_PRODUCT -> MatrixProduct.of(let).compute(block);
            case BY_TERM -> {
                Reduction sum = (Reduction) let.formula();
                block.clear(Buffer.of(let.array()));
                block.loops(
                        loopsByTerm(let.array().ranges(), sum),
                        Order.ASCENDING,
                        body -> body.add(let.array().current(), sum.body()));
            }
        }
    }

    /** The loops of an array that is computed {@link Declaration.Evaluation#BY_TERM}, outermost first. */
    public static List<Range> loopsByTerm(List<Range> ranges, Reduction sum) {
        List<Range> loops = new ArrayList<>(ranges);
        loops.addAll(ranges.size() - 1, sum.ranges());
        return loops;
    }

    /** Computes the elements along all dimensions from {@code dimension} on. */
    private static void compute(Block block, Declaration.Let let, int dimension) {
        List<Range> ranges = let.array().ranges();
        int innermost = ranges.size() - 1;
        if (dimension <= innermost && readsPredecessor(let)) {
            block.loops(
                    ranges.subList(dimension, innermost),
                    Order.ASCENDING,
                    row -> carry(row, ranges.get(innermost), List.of(let.array()), List.of(let), ranges.size()));
        } else {
            block.loops(
                    ranges.subList(dimension, ranges.size()),
                    Order.ASCENDING,
                    body -> body.assign(let.array().current(), let.formula()));
        }
    }

    /** Keeps the elements just computed in variables: reading them back from memory would triple a step's latency. */
    private static void carry(
            Block block, Range steps, List<Array> carried, List<Declaration.Let> lets, int dimension) {
        Map<Array, Local> previous = new LinkedHashMap<>();
        carried.forEach(array -> previous.put(array, block.variable(Constant.ZERO)));
        block.loop(steps, Order.ASCENDING, body -> {
            previous.forEach((array, variable) -> body.remember(predecessor(array), body.snapshot(variable)));
            for (Declaration.Let let : lets) {
                compute(body, let, dimension);
                Local variable = previous.get(let.array());
                if (variable != null) {
                    body.assign(variable, let.formula());
                    body.remember(let.array().current(), body.value(let.formula()));
                }
            }
        });
    }

    /**
     * The members of a coupled group, in which a read such as {@code S[0]} names the step's counter too. It would
     * otherwise be taken for the same in every step, and be moved before the one that computes it.
     */
    public static List<Declaration.Let> inStep(LetGroup group) {
        Counter step = group.steps().counter();
        Node nothing = new Apply(Operator.MULTIPLY, List.of(Constant.ZERO, step), Span.NONE);
        Rewriter rewriter = new Rewriter(node -> {
            if (!(node instanceof Element element)
                    || node.counters().contains(step)
                    || group.positionOf(element.array()) < 0) {
                return node;
            }
            List<Node> indices = new ArrayList<>(node.operands());
            indices.set(0, indices.get(0).plus(nothing));
            return node.withOperands(indices);
        });
        return group.members().stream()
                .map(let -> new Declaration.Let(let.array(), rewriter.rewrite(let.formula())))
                .toList();
    }

    public static boolean readsPredecessor(Declaration.Let let) {
        return let.array().rank() > 0 && Nodes.under(let.formula()).contains(predecessor(let.array()));
    }

    /** The element before the current one along the last dimension, as a model writes it. */
    public static Element predecessor(Array array) {
        List<Node> indices = new ArrayList<>(array.current().operands());
        int last = indices.size() - 1;
        indices.set(last, indices.get(last).minus(Constant.ONE));
        return array.current().withOperands(indices);
    }
}
