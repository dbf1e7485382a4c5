package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import java.util.Collection;
import java.util.List;

/**
 * A program after this package's passes.
 *
 * @param hasLaneLoops whether any of its loops can run on vectors
 */
public record Schedule(List<Statement> statements, boolean hasLaneLoops) {
    /** What is needed of {@code program} to fill {@code outputs}, in methods that the back end can emit as they are. */
    public static Schedule of(List<Statement> program, Collection<Buffer> outputs, CodeTarget target) {
        List<Statement> statements = DeadCode.remove(program, outputs);
        statements = FirstWrite.apply(statements, target);
        statements = FirstAdditions.apply(Peeling.apply(statements));
        if (target.chunked()) {
            statements = Polling.apply(Spreading.apply(statements));
        }
        Vectorizer vectorizer = new Vectorizer(target);
        if (target.lanes() > 0) {
            statements = vectorizer.apply(statements);
        }
        return new Schedule(Outlining.apply(statements), vectorizer.hasConverted());
    }
}
