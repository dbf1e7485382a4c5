package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reach;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * All instances of a nest at once: it evaluates a constant expression to a column with a number for each. That is many
 * times faster for indices than the interpreter, which is left the reductions. An invalid index gives NaN and is no
 * error, since it may stand in a branch that isn't taken.
 */
final class Instances {
    private final Binding binding;
    private final Supervision supervision;
    private final Interpreter interpreter;
    private final boolean[] alive;
    private final Map<Counter, double[]> counters;

    /** The single instance of the outermost nest. */
    Instances(Formulation formulation, Binding binding, Supervision supervision) {
        this.binding = binding;
        this.supervision = supervision;
        this.interpreter = new Interpreter(formulation, binding, "", supervision);
        this.alive = new boolean[] {true};
        this.counters = Map.of();
    }

    private Instances(Instances outer, boolean[] alive, Map<Counter, double[]> counters) {
        this.binding = outer.binding;
        this.supervision = outer.supervision;
        this.interpreter = outer.interpreter;
        this.alive = alive;
        this.counters = counters;
    }

    int size() {
        return alive.length;
    }

    /** Whether an evaluation can reach an instance. */
    boolean isAlive(int instance) {
        return alive[instance];
    }

    Instances when(Node condition) {
        return where(values(Reach.mayHold(condition)), true);
    }

    private Instances where(double[] condition, boolean holds) {
        boolean[] remaining = new boolean[size()];
        for (int at = 0; at < remaining.length; at++) {
            remaining[at] = alive[at] && (condition[at] != 0) == holds;
        }
        return new Instances(this, remaining, counters);
    }

    Instances loop(Range range, int extent) {
        double[] first = values(range.first());
        double[] last = values(range.last());
        boolean[] within = new boolean[size() * extent];
        Map<Counter, double[]> inner = new HashMap<>();
        counters.forEach((counter, outer) -> inner.put(counter, column(within.length, at -> outer[at / extent])));
        double[] own = column(within.length, at -> first[at / extent] + at % extent);
        inner.put(range.counter(), own);
        for (int at = 0; at < within.length; at++) {
            within[at] = alive[at / extent] && own[at] <= last[at / extent];
        }
        return new Instances(this, within, inner);
    }

    /** The numbers of instances that aren't alive are arbitrary. The caller must not change the column. */
    double[] values(Node node) {
        supervision.poll();
        if (node.counters().isEmpty()) {
            boolean reached = IntStream.range(0, size()).anyMatch(this::isAlive);
            double[] repeated = new double[size()];
            Arrays.fill(repeated, reached ? interpreter.valueOrNaN(node) : Double.NaN);
            return repeated;
        } else if (node instanceof Element element) {
            double[] elements = binding.values(element.array());
            double[] offsets = offsets(element);
            return column(size(), at -> Double.isNaN(offsets[at]) ? Double.NaN : elements[(int) offsets[at]]);
        } else if (node instanceof Apply apply) {
            double[] result = values(apply.operand(0));
            for (int position = Math.min(1, apply.operands().size() - 1);
                    position < apply.operands().size();
                    position++) {
                result = combine(
                        apply.operator().function(), result, position == 0 ? result : values(apply.operand(position)));
            }
            return result;
        } else if (node instanceof Choice choice) {
            double[] holds = values(choice.condition());
            double[] whenTrue = where(holds, true).values(choice.whenTrue());
            double[] whenFalse = where(holds, false).values(choice.whenFalse());
            return column(size(), at -> holds[at] != 0 ? whenTrue[at] : whenFalse[at]);
        }
        return node instanceof Reduction
                ? column(size(), at -> interpret(node, at))
                : Objects.requireNonNull(counters.get(node));
    }

    private double interpret(Node node, int instance) {
        counters.forEach((counter, column) -> interpreter.counters().set(counter, column[instance]));
        return alive[instance] ? interpreter.valueOrNaN(node) : Double.NaN;
    }

    /** An element's place in its array, from 0. */
    double[] offsets(Element element) {
        double[] offsets = new double[size()];
        for (int position = 0; position < element.operands().size(); position++) {
            Shape.Dimension dimension = binding.shape(element.array()).dimension(position);
            double[] indices = values(element.operand(position));
            for (int at = 0; at < offsets.length; at++) {
                double step = indices[at] - dimension.first();
                boolean valid = step >= 0 && step < dimension.length() && step == (int) step;
                offsets[at] = valid ? offsets[at] * dimension.length() + step : Double.NaN;
            }
        }
        return offsets;
    }

    private static double[] combine(DoubleBinaryOperator function, double[] left, double[] right) {
        return column(left.length, at -> function.applyAsDouble(left[at], right[at]));
    }

    private static double[] column(int size, IntToDoubleFunction value) {
        double[] column = new double[size];
        Arrays.setAll(column, value);
        return column;
    }
}
