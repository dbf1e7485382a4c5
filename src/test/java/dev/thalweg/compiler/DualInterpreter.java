package dev.thalweg.compiler;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * A plain interpreter over numbers that carry their slopes along some directions, and their second derivative along the
 * first two. It has derivative rules of its own, in which zero times anything is zero.
 */
final class DualInterpreter {
    @SuppressWarnings("ArrayRecordComponent")
    record Dual(double value, double[] gradient, double second) {}

    private final BoundModel bound;
    private final Map<Array, List<Dual>> arrays = new HashMap<>();
    private final Map<Counter, Double> counters = new HashMap<>();

    private final Map<Node, Dual> invariants = new HashMap<>();
    private final int directions;

    /** Whether two numbers that decide a derivative are so close that another order of additions could swap them. */
    boolean isAmbiguous;

    DualInterpreter(BoundModel bound, double[] point, double[]... along) {
        this.bound = bound;
        directions = along.length;
        for (BoundModel.Block block : bound.blocks()) {
            arrays.put(
                    block.declaration().array(),
                    IntStream.range(block.offset(), block.end())
                            .mapToObj(at -> new Dual(
                                    point[at],
                                    Arrays.stream(along)
                                            .mapToDouble(direction -> direction[at])
                                            .toArray(),
                                    0))
                            .toList());
        }
        bound.formulation().lets().forEach(let -> arrays.put(let.array(), new ArrayList<>()));
        for (LetGroup group : bound.formulation().groups()) {
            int shared = group.isCoupled() ? 1 : 0;
            loop(
                    group.members().get(0).array().ranges().subList(0, shared),
                    () -> group.members()
                            .forEach(let -> loop(
                                    let.array()
                                            .ranges()
                                            .subList(shared, let.array().rank()),
                                    () -> arrays.get(let.array()).add(of(let.formula())))));
        }
    }

    /** With the whole gradient. */
    static Dual evaluate(BoundModel bound, double[] point) {
        double[][] axes = new double[point.length][point.length];
        IntStream.range(0, point.length).forEach(axis -> axes[axis][axis] = 1);
        return new DualInterpreter(bound, point, axes).objective();
    }

    Dual objective() {
        return of(bound.formulation().objective());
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
        return new Dual(value, new double[directions], 0);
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
            if (invariants.containsKey(node)) {
                return invariants.get(node);
            }
            List<Dual> terms = new ArrayList<>();
            loop(reduction.ranges(), () -> {
                if (of(reduction.filter()).value() != 0) {
                    terms.add(of(reduction.body()));
                }
            });
            Dual result = reduce(reduction.kind(), terms);
            if (node.counters().isEmpty()) {
                invariants.put(node, result);
            }
            return result;
        }
        Apply apply = (Apply) node;
        List<Dual> operands = node.operands().stream().map(this::of).toList();
        return apply.operator().arity() < 0
                ? reduce(Reduction.Kind.valueOf(apply.operator().name()), operands)
                : apply(apply.operator(), operands.toArray(Dual[]::new));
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
        return switch (kind) {
            case SUM -> terms.stream().reduce(constant(0), (left, right) -> apply(Operator.ADD, left, right));
            case PROD -> terms.stream().reduce(constant(1), (left, right) -> apply(Operator.MULTIPLY, left, right));
            case LOGSUMEXP ->
                apply(
                        Operator.LOG,
                        reduce(
                                Reduction.Kind.SUM,
                                terms.stream()
                                        .map(term -> apply(Operator.EXP, term))
                                        .toList()));
            case MIN, MAX -> {
                double extreme = terms.stream()
                        .mapToDouble(Dual::value)
                        .reduce(kind.whenEmpty(), kind == Reduction.Kind.MIN ? Math::min : Math::max);
                terms.forEach(term -> noteGap(term.value() - extreme));
                List<Dual> ties =
                        terms.stream().filter(term -> term.value() == extreme).toList();
                Dual mean =
                        apply(Operator.DIVIDE, reduce(Reduction.Kind.SUM, ties), constant(Math.max(1, ties.size())));
                yield new Dual(extreme, mean.gradient(), mean.second());
            }
        };
    }

    private void noteGap(double gap) {
        isAmbiguous |= gap != 0 && Math.abs(gap) < 1e-11;
    }

    private Dual apply(Operator operator, Dual... operands) {
        double x = operands[0].value();
        double y = operands[operands.length - 1].value();
        if (operator == Operator.ABS) {
            noteGap(x);
        }
        double[] slopes = slopes(operator, x, y);
        double[] gradient = new double[directions];
        double second = 0;
        for (int one = 0; one < operands.length; one++) {
            for (int direction = 0; direction < directions; direction++) {
                gradient[direction] += times(slopes[one], operands[one].gradient()[direction]);
            }
            second += times(slopes[one], operands[one].second());
            for (int other = 0; other < operands.length && directions > 1; other++) {
                double moves =
                        times(operands[one].gradient()[0], operands[other].gradient()[1]);
                second += moves == 0 ? 0 : times(curvature(operator, x, y, one, other), moves);
            }
        }
        return new Dual(operator.apply(x, y), gradient, second);
    }

    private static double times(double left, double right) {
        return left == 0 || right == 0 ? 0 : left * right;
    }

    /** By differences of the slopes. */
    private static double curvature(Operator operator, double x, double y, int one, int other) {
        if (operator == Operator.ADD
                || operator == Operator.SUBTRACT
                || operator.isPiecewise()
                || Double.isInfinite(other == 0 ? x : y)) {
            return 0;
        }
        if (operator == Operator.MULTIPLY) {
            return one == other ? 0 : 1;
        }
        double step = 1e-4 * (operator == Operator.LOG ? x : 1);
        double alongX = other == 0 ? step : 0;
        double alongY = step - alongX;
        return (slopes(operator, x + alongX, y + alongY)[one] - slopes(operator, x - alongX, y - alongY)[one])
                / (2 * step);
    }

    private static double[] slopes(Operator operator, double x, double y) {
        return switch (operator) {
            case ADD -> new double[] {1, 1};
            case SUBTRACT -> new double[] {1, -1};
            case MULTIPLY -> new double[] {y, x};
            case DIVIDE -> new double[] {1 / y, -x / (y * y)};
            case MODULO -> new double[] {1, -Math.floor(x / y)};
            case POWER -> new double[] {y * Math.pow(x, y - 1), Math.pow(x, y) * Math.log(x)};
            case ATAN2 -> new double[] {y / (x * x + y * y), -x / (x * x + y * y)};
            case HYPOT -> new double[] {x / Math.hypot(x, y), y / Math.hypot(x, y)};
            case XLOGY -> new double[] {Math.log(y), times(x, 1 / y)};
            default -> operator.arity() == 1 ? new double[] {slope(operator, x)} : new double[2];
        };
    }

    private static double slope(Operator operator, double x) {
        return switch (operator) {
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
                (8 * (LogGamma.value(x + 1e-3) - LogGamma.value(x - 1e-3))
                                - (LogGamma.value(x + 2e-3) - LogGamma.value(x - 2e-3)))
                        / 12e-3;
            case NORMCDF -> Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
            case LOGNORMCDF -> 2 * slope(Operator.NORMCDF, x) / Erfc.value(-x / Math.sqrt(2));
            case NOT, SIGN, FLOOR, CEIL -> 0;
            default -> throw new IllegalArgumentException("no rule for " + operator);
        };
    }
}
