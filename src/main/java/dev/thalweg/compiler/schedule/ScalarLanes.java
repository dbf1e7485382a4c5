package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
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
import java.util.stream.Stream;

/**
 * Writes a vector loop as scalar code with the same arithmetic. A sum goes round its {@link PartialSums} in memory. A window
 * writes each place once, and keeps in variables what is meant for later places, as the back end's {@code WindowWriter} does.
 */
final class ScalarLanes {
    private final Range range;
    private final Block block = new Block();

    private ScalarLanes(Range range) {
        this.range = range;
    }

    /** @param reserve takes a statement that must run before the loop */
    static Statement loop(Range range, List<Write> writes, Consumer<Statement> reserve) {
        ScalarLanes lanes = new ScalarLanes(range);
        lanes.emit(writes, reserve);
        return new Statement.Outlined(lanes.block.statements());
    }

    private void emit(List<Write> writes, Consumer<Statement> reserve) {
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
            reserve.accept(new Statement.Reserve(partial, new Constant(sums.size() * PartialSums.COUNT)));
        }
        Node lane = Operator.MODULO.of(range.counter(), new Constant(PartialSums.COUNT));
        block.iterate(range, Statement.Order.ASCENDING, body -> {
            // Branches would each compute what they share.
            shared(writes).forEach(body::value);
            writes.forEach(write -> body.value(write.value()));
            writers.forEach(writer -> writer.step(body));
            for (int sum = 0; sum < sums.size(); sum++) {
                body.emit(new Write(
                        partial.at(lane.plus(sum * PartialSums.COUNT)),
                        body.value(sums.get(sum).value()),
                        true));
            }
        });
        writers.forEach(Writer::finish);
        for (int sum = 0; sum < sums.size(); sum++) {
            block.emit(new Statement.Drain(
                    (Local) sums.get(sum).target(), partial.at(new Constant(sum * PartialSums.COUNT))));
        }
    }

    /** The operations that have several users, operands first. An element may be valid only under its guard, so none is among them. */
    private static List<Node> shared(List<Write> writes) {
        Set<Node> nodes = new LinkedHashSet<>();
        writes.forEach(write -> nodes.addAll(Nodes.under(write.value(), node -> !(node instanceof Element))));
        Map<Node, Integer> users = new HashMap<>();
        writes.forEach(write -> users.merge(write.value(), 1, Integer::sum));
        nodes.removeIf(Element.class::isInstance);
        nodes.forEach(
                node -> node.operands().stream().distinct().forEach(operand -> users.merge(operand, 1, Integer::sum)));
        return nodes.stream()
                .filter(node -> users.getOrDefault(node, 0) > 1
                        && !(node instanceof Apply apply && apply.operator().isComparison()))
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

        void step(Block body) {
            Map<Integer, Node> columns = new TreeMap<>();
            values.forEach((distance, value) -> {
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
                    body.emit(new Write(body.place(place(range.counter(), column)), total, !overwrites)));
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
