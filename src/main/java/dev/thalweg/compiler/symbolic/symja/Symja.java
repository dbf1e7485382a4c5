package dev.thalweg.compiler.symbolic.symja;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.symbolic.AlgebraSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apfloat.ApfloatContext;
import org.matheclipse.core.basic.Config;
import org.matheclipse.core.eval.EvalEngine;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Symja's {@code D}, simplified by its evaluator: like terms are collected, numbers are multiplied out exactly, and
 * powers and factors merge or cancel. {@code Simplify} is never called, since it expands products, which cancels
 * digits.
 */
public final class Symja implements AlgebraSystem {
    private static final int DEEPEST_RECURSION = 512;
    private static final int MOST_REWRITES = 1_000;

    static {
        // Read when F is first touched. Without it a pool keeps the JVM alive for a minute.
        Config.JAS_NO_THREADS = true;
        // Its shutdown hook would keep this copy loaded, and it never writes the files that the hook deletes.
        ApfloatContext.getGlobalContext().setCleanupAtExit(false);
        try {
            F.Dummy("start");
        } finally {
            EvalEngine.remove();
        }
    }

    // Symja's rule tables and caches are static, and not all of them are safe to share.
    @Override
    public synchronized Optional<List<Node>> derivatives(Node term, List<Node> inputs) {
        // Symja would take an interrupt for its own time limit.
        boolean interrupted = Thread.interrupted();
        EvalEngine engine = new EvalEngine(true);
        engine.setQuietMode(true);
        engine.setRecursionLimit(DEEPEST_RECURSION);
        engine.setIterationLimit(MOST_REWRITES);
        EvalEngine.set(engine);
        try {
            Encoder encoder = new Encoder();
            IExpr body = engine.evaluate(encoder.encode(term));
            List<Node> derivatives = new ArrayList<>();
            for (Node input : inputs) {
                IExpr derivative = engine.evaluate(F.D(body, encoder.encode(input)));
                derivatives.add(new Decoder(encoder).decode(engine.evaluate(encoder.applyOwnRules(derivative))));
            }
            return Optional.of(derivatives);
        } catch (RuntimeException | LinkageError beyondSymja) {
            // A limit was reached, the result has no faithful form, or Symja turned to a part that wasn't loaded.
            return Optional.empty();
        } finally {
            EvalEngine.remove();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
