package dev.thalweg.compiler.schedule;

import static dev.thalweg.compiler.ir.Operator.CEIL;
import static dev.thalweg.compiler.ir.Operator.FLOOR;
import static dev.thalweg.compiler.ir.Operator.LESS_OR_EQUAL;
import static dev.thalweg.compiler.ir.Operator.MAX;
import static dev.thalweg.compiler.ir.Operator.MIN;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Define;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.PartialSums;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Splits each innermost loop with independent iterations into a middle of whole rounds of {@link PartialSums}, and
 * a head and a tail that run the plain loop. It does so in the same way for scalar code and for vectors of any width.
 */
final class Vectorizer {
    /** Larger bodies would need more buffers than the cache holds. */
    private static final int MOST_STATEMENTS = 1200;

    private static final int MOST_WRITES = 48;

    private static final int ROUND = PartialSums.COUNT;

    private final CodeTarget target;
    private boolean converted;

    Vectorizer(CodeTarget target) {
        this.target = target;
    }

    boolean hasConverted() {
        return converted;
    }

    List<Statement> apply(List<Statement> statements) {
        return apply(statements, true);
    }

    private List<Statement> apply(List<Statement> statements, boolean outermost) {
        return Statements.mapLoops(
                statements,
                loop -> outermost && Statements.isSlight(loop)
                        ? List.of(loop)
                        : vectorized(loop, outermost)
                                .orElseGet(() -> List.of(Statements.mapBodies(loop, body -> apply(body, false)))));
    }

    private Optional<List<Statement>> vectorized(Loop loop, boolean outermost) {
        if (!isCandidate(loop)) {
            return Optional.empty();
        }
        IfConversion branchless = new IfConversion(loop.body());
        if (!branchless.succeeded() || branchless.writes().size() > MOST_WRITES) {
            return Optional.empty();
        }
        Range whole = loop.range();
        Range strip = new Range(whole.counter(), new Local(Set.of(), false), new Local(Set.of(), false));
        Block setup = new Block();
        VectorBody body = new VectorBody(branchless, new Stages(strip, target.isVector(), outermost), setup);
        if (!body.pays()) {
            return Optional.empty();
        }
        converted = true;
        Local tail = new Local(Set.of(), true);
        Range safe = clipped(whole, body);
        Node first = setup.value(safe.first());
        Node rounds = setup.value(FLOOR.of(safe.last().minus(first).plus(1).times(1.0 / ROUND)));
        setup.when(LESS_OR_EQUAL.of(Constant.ONE, rounds), middle -> {
            if (!first.equals(whole.first())) {
                middle.emit(scalar(loop, whole.first(), middle.value(first.plus(-1))));
            }
            middle.assign(tail, first.plus(rounds.times(ROUND)));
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

    private static Node isLong(Range range) {
        return LESS_OR_EQUAL.of(range.first().plus(2.0 * ROUND - 1), range.last());
    }

    private static boolean isCandidate(Loop loop) {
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
    private static Range clipped(Range range, VectorBody body) {
        Counter counter = range.counter();
        Node first = range.first();
        Node last = range.last();
        for (Map<Element, Boolean> accesses : body.slidingAccesses()) {
            for (Window window : Window.group(accesses.keySet(), counter)) {
                boolean certain =
                        window.members().keySet().stream().allMatch(element -> accesses.getOrDefault(element, false));
                // With a wider stride, vector code also touches the places between the members.
                if (certain && window.stride() == 1) {
                    continue;
                }
                LinearForm position = LinearForm.of(Positions.of(window.first()));
                Node start = position.without(counter).toNode();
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
        if (!stages.needsStrips()) {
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
