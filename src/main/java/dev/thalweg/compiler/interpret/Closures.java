package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Draw;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.Draws;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;

/** The meaning of each compound node, as a function whose operands are already looked up. */
final class Closures {
    private Closures() {}

    static DoubleSupplier apply(Apply node, Interpreter interpreter) {
        DoubleBinaryOperator function = node.operator().function();
        DoubleSupplier[] operands = interpreter.terms(node.operands());
        DoubleSupplier first = operands[0];
        if (node.operator().arity() == 1) {
            return () -> function.applyAsDouble(first.getAsDouble(), 0);
        }
        return () -> {
            double value = first.getAsDouble();
            for (int position = 1; position < operands.length; position++) {
                value = function.applyAsDouble(value, operands[position].getAsDouble());
            }
            return value;
        };
    }

    static DoubleSupplier choice(Choice node, Interpreter interpreter) {
        DoubleSupplier condition = interpreter.term(node.condition());
        DoubleSupplier whenTrue = interpreter.term(node.whenTrue());
        DoubleSupplier whenFalse = interpreter.term(node.whenFalse());
        return () -> condition.getAsDouble() != 0 ? whenTrue.getAsDouble() : whenFalse.getAsDouble();
    }

    static DoubleSupplier reduction(Reduction node, Interpreter interpreter) {
        Loop loop = interpreter.loop(node);
        DoubleSupplier body = interpreter.term(node.body());
        DoubleBinaryOperator combine = node.kind().combiner().function();
        return () -> {
            double[] total = {node.kind().whenEmpty()};
            loop.forEach(() -> total[0] = combine.applyAsDouble(total[0], body.getAsDouble()));
            return total[0];
        };
    }

    static DoubleSupplier draw(Draw node, long seed, Interpreter interpreter) {
        DoubleSupplier[] counters = interpreter.terms(node.operands());
        return () -> {
            long key = Draws.mix(seed, node.number());
            for (DoubleSupplier counter : counters) {
                key = Draws.mix(key, (long) counter.getAsDouble());
            }
            return Draws.uniform(key);
        };
    }

    /** Computes {@code term} again only if the point or one of the node's loop variables has changed. */
    static DoubleSupplier remembered(DoubleSupplier term, MemoKey key, Interpreter interpreter) {
        return new DoubleSupplier() {
            private double value;

            @Override
            public double getAsDouble() {
                if (!key.repeats(interpreter.era())) {
                    value = term.getAsDouble();
                    key.note(interpreter.era());
                }
                return value;
            }
        };
    }
}
