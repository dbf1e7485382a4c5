package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.If;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the first steps of a recurrence a loop of their own, so that the long rest has no test such as {@code i == 1}.
 * With that test the JIT neither unrolls the loop nor drops its range checks.
 */
final class Peeling {
    private static final int MOST_STEPS = 8;

    private Peeling() {}

    static List<Statement> apply(List<Statement> program) {
        return Statements.mapLoops(
                program,
                loop -> Statements.find(loop.body(), Loop.class).isEmpty()
                        ? peeled(loop)
                        : List.of(Statements.mapBodies(loop, Peeling::apply)));
    }

    private static List<Statement> peeled(Loop loop) {
        Range range = loop.range();
        double lastSpecial = Statements.find(loop.body(), If.class).stream()
                .filter(branch -> testsTheStart(branch.condition(), range))
                .mapToDouble(branch -> Math.floor(((Constant) branch.condition().operand(1)).value()))
                .max()
                .orElse(Double.NaN);
        if (Double.isNaN(lastSpecial) || new Effects(loop.body()).iterationsAreIndependent()) {
            return List.of(loop);
        }
        Constant next = new Constant(lastSpecial + 1);
        Node headEnd = Operator.MIN.of(range.last(), new Constant(lastSpecial));
        Loop head = new Loop(new Range(range.counter(), range.first(), headEnd), loop.order(), loop.body());
        Loop rest = new Loop(
                new Range(range.counter(), next, range.last()), loop.order(), decided(loop.body(), range, next));
        return loop.order() == Statement.Order.ASCENDING ? List.of(head, rest) : List.of(rest, head);
    }

    private static boolean testsTheStart(Node condition, Range range) {
        return condition instanceof Apply test
                && test.operator().isComparison()
                && test.operand(0).equals(range.counter())
                && test.operand(1) instanceof Constant limit
                && range.first() instanceof Constant first
                && limit.value() >= first.value()
                && limit.value() < first.value() + MOST_STEPS;
    }

    /** The statements as they run from {@code next} on, where each test of the start has one outcome. */
    private static List<Statement> decided(List<Statement> statements, Range range, Constant next) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof If branch && testsTheStart(branch.condition(), range)) {
                Apply test = (Apply) branch.condition();
                boolean holds = test.operator().of(next, test.operand(1)).is(1);
                result.addAll(decided(holds ? branch.whenTrue() : branch.whenFalse(), range, next));
            } else {
                result.add(Statements.mapBodies(statement, body -> decided(body, range, next)));
            }
        }
        return result;
    }
}
