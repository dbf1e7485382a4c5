package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A reduction other than a sum. Its elements are stored first, so that ties are judged on the very same numbers and a
 * product's derivative needs no division.
 */
public final class Fold {
    /** The result, and how to get the derivative by the element at a position. */
    private record Outcome(Node value, Function<Block, UnaryOperator<Node>> weights) {}

    private final Reduction reduction;
    private final Array elements = Array.scratch("elements");
    private final Counter position = new Counter("position", Span.NONE);
    private final Node count;
    private final Range positions;
    private final Outcome outcome;

    Fold(Block block, Reduction reduction) {
        this.reduction = reduction;
        count = block.value(reduction.count());
        positions = new Range(position, Constant.ZERO, count.plus(-1));
        block.reserve(elements, count);
        visit(block, (body, at) -> body.assign(elements.at(at), reduction.body()));
        outcome = switch (reduction.kind()) {
            case PROD -> product(block);
            case MIN, MAX -> extreme(block, reduction.kind().combiner());
            case LOGSUMEXP -> logSumExp(block);
            case SUM -> throw new IllegalArgumentException("a sum stores no elements");
        };
    }

    public Node value() {
        return outcome.value();
    }

    /** Maps an element's position to the result's derivative by that element. */
    public UnaryOperator<Node> weights(Block block) {
        return outcome.weights().apply(block);
    }

    /** Loops over the elements, giving {@code body} each one's position. */
    public void visit(Block block, BiConsumer<Block, Node> body) {
        Range outer = reduction.ranges().get(0);
        if (isPlain()) {
            block.loop(
                    outer,
                    Order.ASCENDING,
                    inner -> body.accept(inner, outer.counter().minus(outer.first())));
            return;
        }
        Local next = block.variable(Constant.ZERO);
        block.loops(
                reduction.ranges(),
                Order.ASCENDING,
                inner -> inner.when(reduction.filter(), chosen -> {
                    body.accept(chosen, chosen.snapshot(next));
                    chosen.add(next, Constant.ONE);
                }));
    }

    private boolean isPlain() {
        return reduction.ranges().size() == 1 && reduction.filter().is(1);
    }

    private Outcome product(Block block) {
        Array before = Array.scratch("before");
        Node product = runningProduct(block, Order.ASCENDING, before);
        return new Outcome(product, backward -> {
            Array after = Array.scratch("after");
            runningProduct(backward, Order.DESCENDING, after);
            return at -> Operator.CHAIN.of(before.at(at), after.at(at));
        });
    }

    private Node runningProduct(Block block, Order order, Array partialProducts) {
        block.reserve(partialProducts, count);
        return block.scan(positions, order, Constant.ONE, (body, soFar) -> {
            body.assign(partialProducts.at(position), soFar);
            return soFar.times(elements.at(position));
        });
    }

    private Outcome extreme(Block block, Operator operator) {
        Node extreme = frozenExtreme(block, operator);
        UnaryOperator<Node> attains = at -> Operator.EQUAL.of(elements.at(at), extreme);
        Node ties = sum(attains.apply(position));
        Node meanOfTies = sum(Algebra.choose(attains.apply(position), elements.at(position), Constant.ZERO))
                .over(ties);
        return new Outcome(block.value(Operator.SURROGATE.of(extreme, meanOfTies)), backward -> {
            Node share = backward.value(ties.reciprocal());
            return at -> attains.apply(at).times(share);
        });
    }

    private Outcome logSumExp(Block block) {
        Node shift = block.value(shiftFor(frozenExtreme(block, Operator.MAX)));
        UnaryOperator<Node> scaled = at -> Operator.EXP.of(elements.at(at).minus(shift));
        Node total = block.value(sum(scaled.apply(position)));
        return new Outcome(
                block.value(shift.plus(Operator.LOG.of(total))),
                backward -> at -> scaled.apply(at).times(total.reciprocal()));
    }

    /** What {@code logsumexp} takes from each element, so that no exponential overflows. */
    public static Node shiftFor(Node largest) {
        Node isFinite = Operator.LESS.of(Operator.ABS.of(largest), Constant.INFINITY);
        return Algebra.choose(isFinite, largest, Constant.ZERO);
    }

    /** The least or greatest element, with a derivative of zero. */
    private Node frozenExtreme(Block block, Operator operator) {
        Node extreme = block.scan(
                positions,
                Order.ASCENDING,
                new Constant(reduction.kind().whenEmpty()),
                (body, soFar) -> operator.of(soFar, elements.at(position)));
        return block.value(Operator.SURROGATE.of(extreme, Constant.ZERO));
    }

    private Node sum(Node term) {
        return new Reduction(Reduction.Kind.SUM, List.of(positions), Constant.ONE, term, Span.NONE);
    }
}
