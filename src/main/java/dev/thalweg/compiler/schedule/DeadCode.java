package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes the statements that no output depends on. */
final class DeadCode {
    private final Set<Object> live;

    private DeadCode(Collection<Buffer> outputs) {
        live = new HashSet<>(outputs);
    }

    static List<Statement> remove(List<Statement> program, Collection<Buffer> outputs) {
        DeadCode pass = new DeadCode(outputs);
        List<Statement> kept;
        int before;
        // A loop carries values backward in the text, so one pass may not find all that is live.
        do {
            before = pass.live.size();
            kept = pass.prune(program);
        } while (pass.live.size() > before);
        return kept;
    }

    private List<Statement> prune(List<Statement> statements) {
        List<Statement> kept = new ArrayList<>();
        for (int position = statements.size() - 1; position >= 0; position--) {
            Statement statement = Statements.mapBodies(withoutSurrogate(statements.get(position)), this::prune);
            if (isLive(statement)) {
                kept.add(statement);
                Statements.forEachRead(statement, this::markLive);
            }
        }
        Collections.reverse(kept);
        return kept;
    }

    /** Derivatives have been taken by now, so only a surrogate's value matters. */
    private static Statement withoutSurrogate(Statement statement) {
        return statement instanceof Statement.Define define && define.value().is(Operator.SURROGATE)
                ? new Statement.Define(define.local(), define.value().operand(0))
                : statement;
    }

    private void markLive(Node node) {
        if (node instanceof Element || node instanceof Local) {
            live.add(key(node));
        }
    }

    private static Object key(Node place) {
        return place instanceof Element element ? Buffer.of(element.array()) : place;
    }

    private boolean isLive(Statement statement) {
        if (statement instanceof Statement.Define
                || statement instanceof Statement.Write
                || statement instanceof Statement.Multiply) {
            return live.contains(key(statement.expressions().get(0)));
        }
        if (statement instanceof Statement.Reserve reserve) {
            return live.contains(Buffer.of(reserve.scratch()));
        }
        if (statement instanceof Statement.Clear clear) {
            return live.contains(clear.buffer());
        }
        return statement.bodies().stream().anyMatch(body -> !body.isEmpty());
    }
}
