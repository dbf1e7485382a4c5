package dev.thalweg.compiler;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/** A plain interpreter over numbers that carry their whole gradient. It has derivative rules of its own. */
final class DualInterpreter {
    @SuppressWarnings("ArrayRecordComponent")
    record Dual(double value, double[] gradient) {}

    private final BoundModel bound;
    private final Map<Array, List<Dual>> arrays = new HashMap<>();
    private final Map<Counter, Double> counters = new HashMap<>();

    private DualInterpreter(BoundModel bound) {
        this.bound = bound;
    }

    static Dual evaluate(BoundModel bound, double[] point) {
        DualInterpreter interpreter = new DualInterpreter(bound);
        for (BoundModel.Block block : bound.blocks()) {
            List<Dual> unknowns = IntStream.range(block.offset(), block.end())
                    .mapToObj(position -> {
                        Dual unknown = interpreter.constant(point[position]);
                        unknown.gradient()[position] = 1;
                        return unknown;
                    })
                    .toList();
            interpreter.arrays.put(block.declaration().array(), unknowns);
        }
        for (Declaration.Let let : bound.formulation().lets()) {
            List<Dual> elements = new ArrayList<>();
            interpreter.arrays.put(let.array(), elements);
            interpreter.loop(let.array().ranges(), () -> elements.add(interpreter.of(let.formula())));
        }
        return interpreter.of(bound.formulation().objective());
    }

    private void loop(List<Range> ranges, Runnable body) {
        if (ranges.isEmpty()) {
            body.run();
            return;
        }
        Range range = ranges.get(0);
        double last = of(range.last()).value();
        for (double index = of(range.first()).value(); index <= last; index++) {
            counters.put(range.counter(), index);
            loop(ranges.subList(1, ranges.size()), body);
        }
    }

    private Dual constant(double value) {
        return new Dual(value, new double[bound.dimension()]);
    }

    private Dual of(Node node) {
        if (node instanceof Constant constant) {
            return constant(constant.value());
        } else if (node instanceof Counter counter) {
            return constant(counters.get(counter));
        } else if (node instanceof Length length) {
            return constant(
                    bound.shape(length.array()).dimension(length.dimension()).length());
        } else if (node instanceof Element element) {
            return element(element);
        } else if (node instanceof Choice choice) {
            return of(of(choice.condition()).value() != 0 ? choice.whenTrue() : choice.whenFalse());
        } else if (node instanceof Reduction reduction) {
            List<Dual> terms = new ArrayList<>();
            loop(reduction.ranges(), () -> {
                if (of(reduction.filter()).value() != 0) {
                    terms.add(of(reduction.body()));
                }
            });
            return reduce(reduction.kind(), terms);
        }
        Apply apply = (Apply) node;
        List<Dual> operands = node.operands().stream().map(this::of).toList();
        return apply.operator().arity() < 0
                ? reduce(Reduction.Kind.valueOf(apply.operator().name()), operands)
                : apply(apply, operands);
    }

    private Dual element(Element element) {
        int position = 0;
        for (int dimension = 0; dimension < element.operands().size(); dimension++) {
            Shape.Dimension range = bound.shape(element.array()).dimension(dimension);
            position = position * range.length()
                    + (int) of(element.operand(dimension)).value()
                    - range.first();
        }
        return element.varies()
                ? arrays.get(element.array()).get(position)
                : constant(bound.values(element.array())[position]);
    }

    private Dual reduce(Reduction.Kind kind, List<Dual> terms) {
        double[] values = terms.stream().mapToDouble(Dual::value).toArray();
        double result = switch (kind) {
            case SUM -> Arrays.stream(values).sum();
            case PROD -> Arrays.stream(values).reduce(1, (left, right) -> left * right);
            case MIN -> Arrays.stream(values).min().orElse(Double.POSITIVE_INFINITY);
            case MAX -> Arrays.stream(values).max().orElse(Double.NEGATIVE_INFINITY);
            case LOGSUMEXP -> Math.log(Arrays.stream(values).map(Math::exp).sum());
        };
        long ties = Arrays.stream(values).filter(value -> value == result).count();
        double[] slopes = Arrays.stream(values)
                .map(value -> switch (kind) {
                    case SUM -> 1;
                    case PROD -> result / value;
                    case MIN, MAX -> value == result ? 1.0 / ties : 0;
                    case LOGSUMEXP -> Math.exp(value - result);
                })
                .toArray();
        return chain(result, terms, slopes);
    }

    private Dual apply(Apply node, List<Dual> operands) {
        double x = operands.get(0).value();
        double y = operands.get(operands.size() - 1).value();
        double f = node.operator().apply(x, y);
        return switch (node.operator()) {
            case ADD -> chain(f, operands, 1, 1);
            case SUBTRACT -> chain(f, operands, 1, -1);
            case MULTIPLY -> chain(f, operands, y, x);
            case DIVIDE -> chain(f, operands, 1 / y, -x / (y * y));
            case MODULO -> chain(f, operands, 1, -Math.floor(x / y));
            case POWER ->
                chain(f, operands, y * Math.pow(x, y - 1), node.operand(1).varies() ? f * Math.log(x) : 0);
            case ATAN2 -> chain(f, operands, y / (x * x + y * y), -x / (x * x + y * y));
            case HYPOT -> chain(f, operands, x / f, y / f);
            default -> operands.size() == 1 ? chain(f, operands, slope(node, x)) : constant(f);
        };
    }

    private static double slope(Apply node, double x) {
        return switch (node.operator()) {
            case NEGATE -> -1;
            case SQRT -> Math.pow(x, -0.5) / 2;
            case CBRT -> Math.pow(x * x, -1.0 / 3) / 3;
            case EXP, EXPM1 -> Math.exp(x);
            case LOG -> 1 / x;
            case LOG1P -> 1 / (1 + x);
            case LOG2 -> 1 / (x * Math.log(2));
            case LOG10 -> 1 / (x * Math.log(10));
            case SIN -> Math.cos(x);
            case COS -> -Math.sin(x);
            case TAN -> Math.pow(Math.cos(x), -2);
            case ASIN -> 1 / Math.sqrt(1 - x * x);
            case ACOS -> -1 / Math.sqrt(1 - x * x);
            case ATAN -> 1 / (1 + x * x);
            case SINH -> Math.cosh(x);
            case COSH -> Math.sinh(x);
            case TANH -> Math.pow(Math.cosh(x), -2);
            case ASINH -> 1 / Math.sqrt(x * x + 1);
            case ACOSH -> 1 / Math.sqrt(x * x - 1);
            case ATANH -> 1 / (1 - x * x);
            case ABS -> Math.signum(x);
            case ERF -> 2 * Math.exp(-x * x) / Math.sqrt(Math.PI);
            case ERFC -> -2 * Math.exp(-x * x) / Math.sqrt(Math.PI);
            case SIGMOID -> 0.5 / (1 + Math.cosh(x));
            case SOFTPLUS -> 1 / (1 + Math.exp(-x));
            case LGAMMA ->
                (8 * (LogGamma.value(x + 5e-4) - LogGamma.value(x - 5e-4))
                                - (LogGamma.value(x + 1e-3) - LogGamma.value(x - 1e-3)))
                        / 6e-3;
            case NOT, SIGN, FLOOR, CEIL -> 0;
            default -> throw new IllegalArgumentException("no rule for " + node.operator());
        };
    }

    private Dual chain(double value, List<Dual> operands, double... slopes) {
        Dual result = constant(value);
        for (int operand = 0; operand < slopes.length; operand++) {
            for (int position = 0; position < bound.dimension(); position++) {
                result.gradient()[position] +=
                        slopes[operand] * operands.get(operand).gradient()[position];
            }
        }
        return result;
    }
}
