package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.DeepStack;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One evaluation, redone by the interpreter so that it can be asked questions. It serves one thread. A question that
 * meets an invalid index throws the {@link MistakeException} that names it.
 */
public final class Replay {
    private final Interpreter interpreter;
    private final double[] point;
    private final int depth;
    private boolean evaluated;

    public Replay(Interpreter interpreter, double[] point) {
        this.interpreter = interpreter;
        this.point = point;
        this.depth = interpreter.formulation().depth();
    }

    /** The objective as written. */
    public double value() {
        return value(interpreter.formulation().objective(), Map.of());
    }

    /** The value of any expression over the model's arrays, with its free loop variables at these values. */
    public double value(Node node, Map<Counter, ? extends Number> counters) {
        return DeepStack.call(Math.max(depth, node.depth()), () -> {
            prepare();
            counters.forEach((counter, value) -> interpreter.counters().set(counter, value.doubleValue()));
            return interpreter.value(node);
        });
    }

    /** Runs a step at each instance of a nest, with the values of some expressions there in an array that it reuses. */
    public void forEachInstance(LoopNest nest, List<Node> nodes, Consumer<double[]> step) {
        forEachInstance(nest, () -> true, nodes, step);
    }

    /** The same for those instances that are chosen, which is asked once for each. */
    public void forEachInstance(LoopNest nest, BooleanSupplier isChosen, List<Node> nodes, Consumer<double[]> step) {
        int deepest = nodes.stream().mapToInt(Node::depth).reduce(depth, Math::max);
        DeepStack.call(deepest, () -> {
            prepare();
            DoubleSupplier[] terms = interpreter.terms(nodes);
            double[] values = new double[terms.length];
            interpreter.forEachInstance(nest, () -> {
                if (!isChosen.getAsBoolean()) {
                    return;
                }
                for (int at = 0; at < values.length; at++) {
                    values[at] = terms[at].getAsDouble();
                }
                step.accept(values);
            });
            return values;
        });
    }

    /** The elements of a {@code let} or a constant, row-major. The caller must not change them. */
    public double[] elements(Array array) {
        return ask(() -> interpreter.elements(array));
    }

    /** Where a NaN or infinity that reaches the value first arose; nothing if the value is finite. */
    public Optional<Mistake> notFiniteValue() {
        return ask(() -> new ValueOrigin(interpreter).find());
    }

    /**
     * Where an infinite or undefined derivative arose that reaches the gradient. There is none if the gradient is
     * finite, or if only the product or sum of finite factors overflows.
     */
    public Optional<Mistake> notFiniteSlope() {
        return ask(() -> new SlopeOrigin(interpreter).find());
    }

    /** The expressions that this point puts on a kink or a jump, each with the first occasion of it. */
    public List<Mistake> kinks() {
        return ask(() -> new Kinks(interpreter).find());
    }

    /** The unknowns, and elements of them, on which neither the objective nor a constraint depends at any point. */
    public List<Mistake> unused() {
        return askUsage(Usage::find);
    }

    /** The same, as positions in a point. */
    public BitSet unusedPositions() {
        return askUsage(Usage::positions);
    }

    private <T> T askUsage(Function<Usage, T> question) {
        return DeepStack.call(depth, () -> {
            interpreter.counters().clear();
            return question.apply(new Usage(interpreter));
        });
    }

    private <T> T ask(Supplier<T> question) {
        return DeepStack.call(depth, () -> {
            prepare();
            return question.get();
        });
    }

    private void prepare() {
        interpreter.counters().clear();
        if (!evaluated) {
            interpreter.moveTo(point);
            evaluated = true;
        }
    }
}
