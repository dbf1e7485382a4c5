package dev.thalweg.compiler.schedule;

import static dev.thalweg.compiler.ir.Operator.CEIL;
import static dev.thalweg.compiler.ir.Operator.FLOOR;
import static dev.thalweg.compiler.ir.Operator.LESS_OR_EQUAL;
import static dev.thalweg.compiler.ir.Operator.MAX;
import static dev.thalweg.compiler.ir.Operator.MIN;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Affine;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Define;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Splits each innermost loop with independent iterations into a middle of whole vectors, and a head and a tail that run
 * the scalar loop.
 */
final class Vectorizer {
    /** Larger bodies would need more buffers than the cache holds. */
    private static final int MOST_STATEMENTS = 1200;

    private static final int MOST_WRITES = 48;

    private final int lanes;

    Vectorizer(int lanes) {
        this.lanes = lanes;
    }

    List<Statement> apply(List<Statement> statements) {
        return Statements.mapLoops(
                statements, loop -> vectorized(loop).orElseGet(() -> List.of(Statements.mapBodies(loop, this::apply))));
    }

    private Optional<List<Statement>> vectorized(Loop loop) {
        if (!isCandidate(loop)) {
            return Optional.empty();
        }
        IfConversion converted = new IfConversion(loop.body());
        if (!converted.succeeded() || converted.writes().size() > MOST_WRITES) {
            return Optional.empty();
        }
        Range whole = loop.range();
        Range strip = new Range(whole.counter(), new Local(Set.of(), false), new Local(Set.of(), false));
        Block setup = new Block();
        VectorBody body = new VectorBody(converted, strip, setup);
        if (!body.pays()) {
            return Optional.empty();
        }
        Local tail = new Local(Set.of(), true);
        Range safe = clipped(whole, body);
        Node first = setup.value(safe.first());
        Node vectors = setup.value(FLOOR.of(safe.last().minus(first).plus(1).times(1.0 / lanes)));
        setup.when(LESS_OR_EQUAL.of(Constant.ONE, vectors), middle -> {
            if (!first.equals(whole.first())) {
                middle.emit(scalar(loop, whole.first(), middle.value(first.plus(-1))));
            }
            middle.assign(tail, first.plus(vectors.times(lanes)));
            addStrips(middle, body.stages(), strip, first, middle.value(tail.plus(-1)));
            body.after().statements().forEach(middle::emit);
        });
        // A short range skips even the set-up.
        Block result = new Block();
        result.emit(new Define(tail, whole.first()));
        result.when(isLong(whole), block -> setup.statements().forEach(block::emit));
        result.when(LESS_OR_EQUAL.of(tail, whole.last()), block -> block.emit(scalar(loop, tail, whole.last())));
        return Optional.of(result.statements());
    }

    private Node isLong(Range range) {
        return LESS_OR_EQUAL.of(range.first().plus(2.0 * lanes - 1), range.last());
    }

    private boolean isCandidate(Loop loop) {
        List<Statement> all = Statements.find(loop.body(), Statement.class);
        return loop.order() == Order.ASCENDING
                && !isLong(loop.range()).is(0)
                && all.size() <= MOST_STATEMENTS
                && all.stream()
                        .allMatch(statement -> statement instanceof Define
                                || statement instanceof Statement.Write
                                || statement instanceof Statement.If)
                && new Effects(loop.body()).iterationsAreIndependent();
    }

    private static Statement scalar(Loop loop, Node first, Node last) {
        Range range = new Range(loop.range().counter(), first, last);
        return new Statement.Outlined(List.of(new Loop(range, Order.ASCENDING, loop.body())));
    }

    /** The part of the range in which whole vectors stay inside their arrays, whichever branches are taken. */
    private Range clipped(Range range, VectorBody body) {
        Counter counter = range.counter();
        Node first = range.first();
        Node last = range.last();
        for (Map<Element, Boolean> accesses : body.slidingAccesses()) {
            for (Window window : Window.group(accesses.keySet(), counter, lanes)) {
                boolean certain =
                        window.members().keySet().stream().allMatch(element -> accesses.getOrDefault(element, false));
                // With a wider stride, vector code also touches the places between the members.
                if (certain && window.stride() == 1) {
                    continue;
                }
                Affine position = Affine.of(Positions.of(window.first()));
                Node start = position.base(counter).plus(position.offset());
                Node stride = new Constant(window.stride());
                Node room = Positions.size(window.first().array()).minus(start);
                first = certain ? first : MAX.of(first, CEIL.of(start.negated().over(stride)));
                last = MIN.of(
                        last,
                        FLOOR.of(room.plus(1.0 - window.width() - window.stride())
                                .over(stride)));
            }
        }
        return new Range(counter, first, last);
    }

    private static void addStrips(Block block, Stages stages, Range strip, Node first, Node last) {
        List<Statement> statements = stages.statements();
        stages.reservations().forEach(block::emit);
        if (stages.reservations().isEmpty()) {
            withEnds(block, strip, first, last, statements);
            return;
        }
        Counter number = new Counter("strip", Span.NONE);
        Range strips =
                new Range(number, Constant.ZERO, FLOOR.of(last.minus(first).times(1.0 / Frame.STRIP)));
        block.iterate(strips, Order.ASCENDING, body -> {
            Node start = body.value(first.plus(number.times(Frame.STRIP)));
            withEnds(body, strip, start, body.value(MIN.of(start.plus(Frame.STRIP - 1), last)), statements);
        });
    }

    private static void withEnds(Block block, Range strip, Node first, Node last, List<Statement> statements) {
        block.emit(new Define((Local) strip.first(), first));
        block.emit(new Define((Local) strip.last(), last));
        statements.forEach(block::emit);
    }
}
