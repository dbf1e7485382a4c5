package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * All instances of a scope at once: it evaluates a constant expression to a column with a number for each. Unlike the
 * interpreter it looks into branches that are not taken, so an invalid index gives NaN and is no error.
 */
final class Instances {
    private final Binding binding;
    private final Supervision supervision;
    private final Map<Node, Double> invariants;
    private final boolean[] alive;
    private final Map<Counter, double[]> counters;

    /** The single instance of the outermost scope. */
    Instances(Binding binding, Supervision supervision) {
        this.binding = binding;
        this.supervision = supervision;
        this.invariants = new HashMap<>();
        this.alive = new boolean[] {true};
        this.counters = Map.of();
    }

    private Instances(Instances outer, boolean[] alive, Map<Counter, double[]> counters) {
        this.binding = outer.binding;
        this.supervision = outer.supervision;
        this.invariants = outer.invariants;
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
        if (condition.varies()) {
            return this;
        }
        double[] holds = values(condition);
        boolean[] remaining = new boolean[size()];
        for (int at = 0; at < remaining.length; at++) {
            remaining[at] = alive[at] && holds[at] != 0;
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

    /** The caller must not change the column. */
    double[] values(Node node) {
        supervision.poll();
        if (!node.counters().isEmpty()) {
            return compute(node);
        }
        Double value = invariants.get(node);
        if (value == null) {
            value = new Instances(this, new boolean[] {true}, Map.of()).compute(node)[0];
            invariants.put(node, value);
        }
        double[] repeated = new double[size()];
        Arrays.fill(repeated, value);
        return repeated;
    }

    private double[] compute(Node node) {
        if (node instanceof Constant constant) {
            return new double[] {constant.value()};
        } else if (node instanceof Length length) {
            return new double[] {
                binding.shape(length.array()).dimension(length.dimension()).length()
            };
        } else if (node instanceof Element element) {
            double[] elements = binding.values(element.array());
            double[] offsets = offsets(element);
            return column(size(), at -> Double.isNaN(offsets[at]) ? Double.NaN : elements[(int) offsets[at]]);
        } else if (node instanceof Apply apply) {
            double[] result = values(apply.operand(0));
            for (int position = Math.min(1, apply.operands().size() - 1);
                    position < apply.operands().size(); ) {
                result = combine(apply.operator().function(), result, values(apply.operand(position++)));
            }
            return result;
        } else if (node instanceof Choice choice) {
            double[] holds = values(choice.condition());
            double[] whenTrue = values(choice.whenTrue());
            double[] whenFalse = values(choice.whenFalse());
            return column(size(), at -> holds[at] != 0 ? whenTrue[at] : whenFalse[at]);
        } else if (node instanceof Reduction reduction) {
            return reduce(reduction, 0);
        }
        return Objects.requireNonNull(counters.get(node));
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

    private double[] reduce(Reduction reduction, int level) {
        double empty = reduction.kind().whenEmpty();
        if (level == reduction.ranges().size()) {
            return values(new Choice(reduction.filter(), reduction.body(), new Constant(empty), reduction.span()));
        }
        Operator operator = switch (reduction.kind()) {
            case SUM -> Operator.ADD;
            case PROD -> Operator.MULTIPLY;
            case MIN -> Operator.MIN;
            case MAX -> Operator.MAX;
            case LOGSUMEXP -> Operator.LOGSUMEXP;
        };
        Range range = reduction.ranges().get(level);
        double[] counter = values(range.first()).clone();
        double[] last = values(range.last());
        double[] result = column(size(), at -> empty);
        Map<Counter, double[]> inner = new HashMap<>(counters);
        inner.put(range.counter(), counter);
        boolean[] within = new boolean[size()];
        while (markWithin(counter, last, within)) {
            double[] terms = new Instances(this, within, inner).reduce(reduction, level + 1);
            for (int at = 0; at < result.length; at++) {
                result[at] = within[at] ? operator.apply(result[at], terms[at]) : result[at];
                counter[at]++;
            }
        }
        return result;
    }

    private boolean markWithin(double[] counter, double[] last, boolean[] within) {
        boolean any = false;
        for (int at = 0; at < within.length; at++) {
            within[at] = alive[at] && counter[at] <= last[at];
            any |= within[at];
        }
        return any;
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
