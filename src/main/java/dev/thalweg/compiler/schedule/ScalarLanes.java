package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.PartialSums;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes a vector loop as scalar code with the same arithmetic. A sum goes round its {@link PartialSums}. A window
 * writes each place once, and keeps in variables what is meant for later places, as the back end's {@code WindowWriter}
 * does.
 */
final class ScalarLanes {
    /**
     * In a long loop, a body of up to this many nodes is written out for a whole round, so that the partial sums stay
     * in registers.
     */
    private static final int LARGEST_UNROLLED = 24;

    private static final int ROUND = PartialSums.COUNT;

    private final Range range;
    private final Block block = new Block();

    private ScalarLanes(Range range) {
        this.range = range;
    }

    /** @param reserve takes a statement that must run before the loop */
    static Statement loop(Range range, List<Write> writes, boolean isLong, Consumer<Statement> reserve) {
        ScalarLanes lanes = new ScalarLanes(range);
        lanes.emit(writes, isLong, reserve);
        return new Statement.Outlined(lanes.block.statements());
    }

    private void emit(List<Write> writes, boolean isLong, Consumer<Statement> reserve) {
        List<Write> sums =
                writes.stream().filter(write -> write.target() instanceof Local).toList();
        Map<Element, Write> sliding = new LinkedHashMap<>();
        writes.stream()
                .filter(write -> write.target() instanceof Element)
                .forEach(write -> sliding.put((Element) write.target(), write));
        List<Writer> writers = Window.group(sliding.keySet(), range.counter()).stream()
                .map(window -> new Writer(window, sliding))
                .toList();
        Array partial = Array.scratch("partial sums");
        if (!sums.isEmpty()) {
            reserve.accept(new Statement.Reserve(partial, new Constant((double) sums.size() * ROUND)));
        }
        if (isLong && !sums.isEmpty() && nodes(writes).size() <= LARGEST_UNROLLED) {
            List<Local> variables = Stream.generate(() -> block.variable(Constant.ZERO))
                    .limit((long) sums.size() * ROUND)
                    .toList();
            Counter round = new Counter("round", Span.NONE);
            block.iterate(
                    new Range(
                            round,
                            Constant.ZERO,
                            range.length().times(1.0 / ROUND).plus(-1)),
                    Statement.Order.ASCENDING,
                    body -> {
                        for (int lane = 0; lane < ROUND; lane++) {
                            int own = lane;
                            Rewriter moved = new Rewriter(UnaryOperator.identity());
                            moved.replace(
                                    range.counter(),
                                    range.first().plus(round.times(ROUND)).plus(lane));
                            step(body, writes, writers, moved::rewrite, sum -> variables.get(sum * ROUND + own));
                        }
                    });
            for (int at = 0; at < variables.size(); at++) {
                block.assign(partial.at(new Constant(at)), variables.get(at));
            }
        } else {
            Node lane = Operator.MODULO.of(range.counter(), new Constant(ROUND));
            block.iterate(
                    range,
                    Statement.Order.ASCENDING,
                    body -> step(
                            body,
                            writes,
                            writers,
                            UnaryOperator.identity(),
                            sum -> partial.at(lane.plus((double) sum * ROUND))));
        }
        writers.forEach(Writer::finish);
        for (int sum = 0; sum < sums.size(); sum++) {
            block.emit(new Statement.Drain(
                    (Local) sums.get(sum).target(), partial.at(new Constant((double) sum * ROUND))));
        }
    }

    /**
     * One iteration.
     *
     * @param here puts its counter into an expression
     * @param partialSum gives its partial sum of each of the sums
     */
    private static void step(
            Block body,
            List<Write> writes,
            List<Writer> writers,
            UnaryOperator<Node> here,
            IntFunction<Node> partialSum) {
        // Branches would each compute what they share.
        shared(writes).forEach(node -> body.value(here.apply(node)));
        writes.forEach(write -> body.value(here.apply(write.value())));
        writers.forEach(writer -> writer.step(body, here));
        int sum = 0;
        for (Write write : writes) {
            if (write.target() instanceof Local) {
                body.emit(new Write(partialSum.apply(sum++), body.value(here.apply(write.value())), true));
            }
        }
    }

    /** The distinct nodes of the writes' values, operands first, without their indices. */
    private static Set<Node> nodes(List<Write> writes) {
        Set<Node> nodes = new LinkedHashSet<>();
        writes.forEach(write -> nodes.addAll(Nodes.under(write.value(), node -> !(node instanceof Element))));
        return nodes;
    }

    /**
     * The operations that have several users, operands first. An element may be valid only under its guard, so none is
     * among them.
     */
    private static List<Node> shared(List<Write> writes) {
        Set<Node> nodes = nodes(writes);
        Map<Node, Integer> users = new HashMap<>();
        writes.forEach(write -> users.merge(write.value(), 1, Integer::sum));
        nodes.removeIf(Element.class::isInstance);
        nodes.forEach(
                node -> node.operands().stream().distinct().forEach(operand -> users.merge(operand, 1, Integer::sum)));
        return nodes.stream()
                .filter(node -> users.getOrDefault(node, 0) > 1 && !node.isComparison())
                .toList();
    }

    private final class Writer {
        private final Window window;
        private final int stride;
        private final boolean overwrites;
        private final Map<Integer, Node> values = new TreeMap<>();

        /** By distance: the member's values in the iterations before, the latest first. */
        private final Map<Integer, List<Local>> earlier = new TreeMap<>();

        private final List<Local> earlierContents = new ArrayList<>();

        Writer(Window window, Map<Element, Write> writes) {
            this.window = window;
            stride = window.stride();
            overwrites = window.members().keySet().stream()
                    .anyMatch(member ->
                            !Objects.requireNonNull(writes.get(member)).adds());
            window.members().forEach((member, distance) -> {
                values.put(distance, Objects.requireNonNull(writes.get(member)).value());
                earlier.put(
                        distance,
                        Stream.generate(() -> block.variable(Constant.ZERO))
                                .limit(distance / stride)
                                .toList());
            });
            for (int distance = 0; overwrites && distance < window.width() - stride; distance++) {
                earlierContents.add(block.variable(place(range.first(), distance)));
            }
        }

        /** The place so far after the window's first, when the counter has a given value. */
        private Element place(Node counter, int distance) {
            Element first = (Element) Rewriter.substitute(window.first(), Map.of(range.counter(), counter));
            List<Node> indices = new ArrayList<>(first.operands());
            indices.set(indices.size() - 1, indices.get(indices.size() - 1).plus(distance));
            return first.withOperands(indices);
        }

        void step(Block body, UnaryOperator<Node> here) {
            Map<Integer, Node> columns = new TreeMap<>();
            values.forEach((distance, written) -> {
                Node value = here.apply(written);
                List<Local> line = earlier.getOrDefault(distance, List.of());
                Node due = line.isEmpty() ? body.value(value) : body.snapshot(line.get(line.size() - 1));
                columns.merge(
                        distance % stride,
                        due,
                        (sum, term) -> body.value(new Apply(Operator.ADD, List.of(sum, term), Span.NONE)));
                for (int back = line.size() - 1; back >= 0; back--) {
                    body.assign(line.get(back), back > 0 ? line.get(back - 1) : value);
                }
            });
            columns.forEach((column, total) ->
                    body.emit(new Write(body.place(here.apply(place(range.counter(), column))), total, !overwrites)));
        }

        void finish() {
            Node end = range.last().plus(1);
            for (int distance = 0; distance < earlierContents.size(); distance++) {
                block.assign(place(end, distance), Constant.ZERO);
            }
            earlier.forEach((distance, line) -> {
                for (int back = 1; back <= line.size(); back++) {
                    block.add(place(end, distance - back * stride), line.get(back - 1));
                }
            });
            for (int distance = 0; distance < earlierContents.size(); distance++) {
                block.add(place(range.first(), distance), earlierContents.get(distance));
            }
        }
    }
}
