package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The loops that take one strip of a range through a term, handing values on in buffers that fit the first-level cache.
 * Each level is a vector loop, followed by the kernels and the scalar loop that use what it stored.
 *
 * <p>A buffer changes no bit, so scalar code has fewer of them. The order of the writes that leave the loop does, and
 * so do the ends of strips. Both are the same for every width.
 */
final class Stages {
    /** The JIT gives up on a method with many more vector operations than this, and then boxes every vector. */
    private static final int MOST_OPERATIONS = 72;

    private record Level(List<Write> vector, List<Statement> kernels, List<Consumer<Block>> scalar) {}

    private final Range strip;
    private final List<Level> levels = new ArrayList<>();
    private final List<Statement> reservations = new ArrayList<>();
    private final Map<Array, Integer> readyAt = new HashMap<>();
    private final Map<Node, Element> stored = new HashMap<>();

    private final boolean onVectors;
    private final boolean isLong;
    private boolean needsStrips;

    /** @param isLong whether the loop is likely to have thousands of iterations */
    Stages(Range strip, boolean onVectors, boolean isLong) {
        this.strip = strip;
        this.onVectors = onVectors;
        this.isLong = isLong;
    }

    Counter counter() {
        return strip.counter();
    }

    /** A leaf or an element that holds the value of a vector expression. */
    Node store(Node value) {
        boolean isAtHand = value instanceof Element || !value.counters().contains(strip.counter());
        return isAtHand ? value : storeInBuffer(value);
    }

    /** As {@link #store}, but a fixed factor is applied afterwards, so that multiples of one value share a buffer. */
    private Node storeUnscaled(Node value) {
        boolean isScaled = value.is(Operator.MULTIPLY)
                && value.operands().stream()
                        .anyMatch(factor -> !factor.counters().contains(counter()));
        return isScaled
                ? value.withOperands(
                        value.operands().stream().map(this::storeUnscaled).toList())
                : store(value);
    }

    private Element storeInBuffer(Node value) {
        Element buffer = stored.get(value);
        if (buffer == null) {
            int level = levelOf(value);
            buffer = newBuffer(level, 1);
            level(level).vector().add(new Write(buffer, value, false));
            stored.put(value, buffer);
        }
        return buffer;
    }

    /**
     * The result of a function with a kernel. Those of {@code sin} and {@code expm1} leave their derivatives in their
     * buffer's second half.
     */
    Element kernel(Operator function, List<Node> arguments) {
        if (function == Operator.COS) {
            return secondHalf(kernel(Operator.SIN, arguments));
        }
        Element companion =
                function == Operator.EXP ? stored.get(new Apply(Operator.EXPM1, arguments, Span.NONE)) : null;
        if (companion != null) {
            return secondHalf(companion);
        }
        Node call = new Apply(function, arguments, Span.NONE);
        Element result = stored.get(call);
        if (result == null) {
            List<Element> sources = arguments.stream()
                    .map(argument -> argument instanceof Element element && strideOf(element) == 1
                            ? element
                            : storeInBuffer(argument))
                    .toList();
            int level = sources.stream().mapToInt(this::levelOf).max().orElseThrow();
            result = newBuffer(level + 1, 2);
            Statement blockwise = new Statement.Blockwise(
                    function, sources.stream().map(this::atStart).toList(), atStart(result), strip.length());
            level(level).kernels().add(new Statement.Outlined(List.of(blockwise)));
            stored.put(call, result);
        }
        return result;
    }

    private static Element secondHalf(Element result) {
        return result.withOperands(List.of(result.operand(0).plus(Frame.STRIP)));
    }

    private int strideOf(Element element) {
        return Window.slides(element, counter())
                ? Window.group(List.of(element), counter()).get(0).stride()
                : 0;
    }

    private Element atStart(Element element) {
        return (Element) Rewriter.substitute(element, Map.of(strip.counter(), strip.first()));
    }

    /** The value of an expression that is computed an element at a time. */
    Node elementwise(Node expression) {
        needsStrips = true;
        if (!onVectors) {
            return expression;
        }
        int level = levelOf(expression);
        Element buffer = newBuffer(level + 1, 1);
        level(level).scalar().add(body -> body.assign(buffer, expression));
        return buffer;
    }

    /** The value of a function that has neither an instruction nor a kernel. */
    Node call(Apply function) {
        return elementwise(
                onVectors
                        ? function.withOperands(
                                function.operands().stream().map(this::store).toList())
                        : function);
    }

    /**
     * Adds the writes that leave the loop, a stage for each of their {@link WriteTurns}.
     *
     * @param scattered the other writes, which come last, an element at a time
     */
    void finishWith(List<Write> writes, List<Consumer<Block>> scattered) {
        List<List<Write>> turns = WriteTurns.of(writes, counter());
        for (List<Write> later : turns.subList(1, turns.size())) {
            later.replaceAll(write -> new Write(write.target(), storeUnscaled(write.value()), write.adds()));
        }
        int last = Math.max(
                levels.size() - 1,
                readyAt.values().stream().mapToInt(Integer::intValue).max().orElse(0));
        for (int turn = 0; turn < turns.size(); turn++) {
            level(last + turn).vector().addAll(turns.get(turn));
        }
        level(last + turns.size() - 1).scalar().addAll(scattered);
        needsStrips |= turns.size() > 1 || !scattered.isEmpty();
    }

    /** The statements for one strip. */
    List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        for (Level level : levels) {
            addVectorLoops(level.vector(), statements);
            statements.addAll(level.kernels());
            if (!level.scalar().isEmpty()) {
                Block block = new Block();
                block.iterate(strip, Order.ASCENDING, body -> level.scalar().forEach(use -> use.accept(body)));
                statements.add(new Statement.Outlined(block.statements()));
            }
        }
        return statements;
    }

    /** Whether vector code has buffers, and so takes a strip at a time. It is known only after {@link #statements}. */
    boolean needsStrips() {
        return needsStrips;
    }

    /** Makes room for the buffers. It is complete only after {@link #statements}. */
    List<Statement> reservations() {
        return reservations;
    }

    /** Sorting wide strides gets stages of its own: the JIT's time grows as the square of a method's operations. */
    private void addVectorLoops(List<Write> writes, List<Statement> statements) {
        Set<Node> wideReads = new LinkedHashSet<>();
        writes.forEach(write -> Nodes.under(write.value(), node -> !(node instanceof Element)).stream()
                .filter(this::isWide)
                .forEach(wideReads::add));
        needsStrips |= !wideReads.isEmpty()
                || writes.stream().anyMatch(write -> isWide(write.target()))
                || operations(writes).size() > MOST_OPERATIONS;
        if (!onVectors) {
            if (!writes.isEmpty()) {
                statements.add(ScalarLanes.loop(strip, writes, isLong, reservations::add));
            }
            return;
        }
        List<Write> arithmetic = new ArrayList<>();
        List<Write> wideWrites = new ArrayList<>();
        for (Write write : handOver(wideReads, writes, statements)) {
            Node target = isWide(write.target()) ? newBuffer(0, 1) : write.target();
            arithmetic.add(new Write(target, write.value(), write.adds() && !isWide(write.target())));
            if (isWide(write.target())) {
                wideWrites.add(new Write(write.target(), target, write.adds()));
            }
        }
        addArithmetic(arithmetic, statements);
        addArithmetic(wideWrites, statements);
    }

    private boolean isWide(Node node) {
        return node instanceof Element element && strideOf(element) > 2;
    }

    private void addArithmetic(List<Write> writes, List<Statement> statements) {
        List<Write> remaining = writes;
        List<Node> operations = operations(remaining);
        while (operations.size() > MOST_OPERATIONS) {
            Set<Node> early = new LinkedHashSet<>(operations.subList(0, MOST_OPERATIONS));
            Set<Node> needed = new LinkedHashSet<>();
            operations.subList(MOST_OPERATIONS, operations.size()).forEach(late -> needed.addAll(late.operands()));
            remaining.forEach(write -> needed.add(write.value()));
            early.retainAll(needed);
            remaining = handOver(early, remaining, statements);
            operations = operations(remaining);
        }
        if (!remaining.isEmpty()) {
            statements.add(vectorLoop(remaining));
        }
    }

    /** Adds a loop that stores some values, and returns the writes as they are when they read those back. */
    private List<Write> handOver(Set<Node> values, List<Write> writes, List<Statement> statements) {
        Map<Node, Node> buffers = new HashMap<>();
        List<Write> stores = new ArrayList<>();
        for (Node value : values) {
            Element buffer = newBuffer(0, 1);
            buffers.put(value, buffer);
            stores.add(new Write(buffer, value, false));
        }
        if (!stores.isEmpty()) {
            statements.add(vectorLoop(stores));
        }
        return writes.stream()
                .map(write ->
                        new Write(write.target(), Rewriter.substituteValues(write.value(), buffers), write.adds()))
                .toList();
    }

    private Statement vectorLoop(List<Write> writes) {
        return new Statement.Outlined(List.of(new Statement.Loop(strip, Order.VECTOR, List.copyOf(writes))));
    }

    /** The operations that the writes need, operands first. */
    private static List<Node> operations(List<Write> writes) {
        Set<Node> nodes = new LinkedHashSet<>();
        writes.forEach(write -> nodes.addAll(Nodes.under(write.value(), node -> !(node instanceof Element))));
        return nodes.stream()
                .filter(node -> !(node instanceof Element) && !node.operands().isEmpty())
                .toList();
    }

    private Element newBuffer(int level, int strips) {
        Array buffer = Array.scratch("strip");
        readyAt.put(buffer, level);
        needsStrips = true;
        reservations.add(new Statement.Reserve(buffer, new Constant(strips * Frame.STRIP)));
        return buffer.at(strip.counter().minus(strip.first()));
    }

    private int levelOf(Node value) {
        return Nodes.under(value).stream()
                .mapToInt(node -> node instanceof Element element ? readyAt.getOrDefault(element.array(), 0) : 0)
                .max()
                .orElse(0);
    }

    private Level level(int number) {
        while (levels.size() <= number) {
            levels.add(new Level(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        }
        return levels.get(number);
    }
}
