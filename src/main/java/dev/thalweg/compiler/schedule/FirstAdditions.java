package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Assigns to a variable that is known to be zero, instead of adding to it. The JIT must keep such an addition for the
 * sake of -0, and in a recurrence's sweep it would double the latency of a step.
 */
final class FirstAdditions {
    private FirstAdditions() {}

    static List<Statement> apply(List<Statement> program) {
        return Statements.mapLoops(
                program, loop -> List.of(Statements.mapBodies(loop, body -> rewrite(body, new HashSet<>()))));
    }

    private static List<Statement> rewrite(List<Statement> statements, Set<Node> zeros) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.If) {
                result.add(Statements.mapBodies(statement, body -> rewrite(body, new HashSet<>(zeros))));
            } else if (statement instanceof Write write && zeros.contains(write.target())) {
                result.add(new Write(write.target(), write.value(), false));
            } else {
                result.addAll(apply(List.of(statement)));
            }
            Statements.find(List.of(statement), Write.class).forEach(write -> zeros.remove(write.target()));
            boolean sets = statement instanceof Statement.Define || (statement instanceof Write write && !write.adds());
            if (sets
                    && statement.expressions().get(0) instanceof Local local
                    && statement.expressions().get(1).is(0)) {
                zeros.add(local);
            }
        }
        return result;
    }
}
