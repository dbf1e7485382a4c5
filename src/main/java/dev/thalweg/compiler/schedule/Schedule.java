package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import java.util.Collection;
import java.util.List;

/** Puts this package's passes in order. */
public final class Schedule {
    private Schedule() {}

    /** What is needed of {@code program} to fill {@code outputs}, in methods that the back end can emit as they are. */
    public static List<Statement> of(List<Statement> program, Collection<Buffer> outputs, CodeTarget target) {
        List<Statement> statements = DeadCode.remove(program, outputs);
        statements = FirstWrite.apply(statements, target);
        statements = FirstAdditions.apply(Peeling.apply(statements));
        if (target.chunked()) {
            statements = Polling.apply(Spreading.apply(statements));
        }
        if (target.lanes() > 0) {
            statements = new Vectorizer(target.lanes()).apply(statements);
        }
        return Outlining.apply(statements);
    }
}
