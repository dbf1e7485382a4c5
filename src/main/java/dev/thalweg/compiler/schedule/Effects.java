package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import dev.thalweg.compiler.lower.Statements;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a loop's body does to the world outside it. */
final class Effects {
    private final List<Write> writes;
    private final boolean independent;

    Effects(List<Statement> body) {
        Set<Object> own = new HashSet<>();
        Set<Object> read = new HashSet<>();
        for (Statement statement : Statements.find(body, Statement.class)) {
            if (statement instanceof Statement.Define define) {
                own.add(define.local());
            } else if (statement instanceof Statement.Reserve reserve) {
                own.add(reserve.scratch());
            }
            Statements.forEachRead(statement, node -> read.add(Statements.storageOf(node)));
        }
        writes = Statements.find(body, Write.class).stream()
                .filter(write -> !own.contains(Statements.storageOf(write.target())))
                .toList();
        // A matrix product has threads of its own.
        independent = Statements.find(body, Statement.Multiply.class).isEmpty()
                && writes.stream()
                        .noneMatch(write -> read.contains(Statements.storageOf(write.target()))
                                || (write.target() instanceof Local && !write.adds()));
    }

    /** The writes that outlast an iteration. */
    List<Write> writes() {
        return writes;
    }

    /** Whether no iteration sees what another one wrote. */
    boolean iterationsAreIndependent() {
        return independent;
    }
}
