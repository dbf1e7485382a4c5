package dev.thalweg.compiler.schedule;

import static dev.thalweg.compiler.ir.Operator.FLOOR;
import static dev.thalweg.compiler.ir.Operator.MIN;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Order;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.source.Span;
import java.util.List;

/** Makes long loops look for a request to stop, at places that leave the innermost loops as they are. */
final class Polling {
    private static final int SHORT_LOOP = 16;
    private static final int SEGMENT = 1 << 20;

    private Polling() {}

    static List<Statement> apply(List<Statement> program) {
        return Statements.mapLoops(program, Polling::polled);
    }

    private static List<Statement> polled(Loop original) {
        Loop loop = original.withBodies(List.of(apply(original.body())));
        Node steps = loop.range().length();
        if (steps instanceof Constant literal && literal.value() <= SHORT_LOOP) {
            return List.of(loop);
        }
        return loop.order() == Order.ASCENDING && !walksAnArray(loop)
                ? inSegments(loop)
                : List.of(new Statement.Poll(steps), loop);
    }

    /** Such a loop is no longer than an array in memory, and so ends within seconds. */
    private static boolean walksAnArray(Loop loop) {
        return Statements.find(loop.body(), Statement.class).stream()
                .flatMap(statement -> statement.expressions().stream())
                .anyMatch(
                        node -> LinearForm.stepsThroughArray(node, loop.range().counter()));
    }

    private static List<Statement> inSegments(Loop loop) {
        Range range = loop.range();
        Counter number = new Counter("segment", Span.NONE);
        Range segments = new Range(
                number,
                Constant.ZERO,
                FLOOR.of(range.last().minus(range.first()).times(1.0 / SEGMENT)));
        Block block = new Block();
        block.iterate(segments, Order.ASCENDING, body -> {
            Node first = body.value(range.first().plus(number.times(SEGMENT)));
            Node last = body.value(MIN.of(first.plus(SEGMENT - 1), range.last()));
            body.emit(new Statement.Poll(last.minus(first).plus(1)));
            body.emit(new Loop(new Range(range.counter(), first, last), Order.ASCENDING, loop.body()));
        });
        return block.statements();
    }
}
