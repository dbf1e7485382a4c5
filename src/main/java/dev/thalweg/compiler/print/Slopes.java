package dev.thalweg.compiler.print;

import static dev.thalweg.compiler.ir.Constant.ONE;
import static dev.thalweg.compiler.ir.Constant.ZERO;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The derivatives of an expression by the elements and reductions in it. It works from the inside out, as one does by
 * hand, which gives {@code 2*u*(a + b)} where a reverse sweep would give {@code 2*u*a + 2*u*b}.
 */
final class Slopes {
    private static final Node TWO = new Constant(2);

    /** An element or a reduction, with the conditions under which alone it may be evaluated. */
    record Input(List<Node> guards, Node node) {}

    private Slopes() {}

    static Map<Input, Node> of(Node node) {
        Map<Input, List<Node>> parts = new LinkedHashMap<>();
        add(node, ONE, parts);
        Map<Input, Node> slopes = new LinkedHashMap<>();
        parts.forEach((input, terms) -> slopes.put(input, Algebra.sum(terms)));
        return slopes;
    }

    private static void add(Node node, Node sign, Map<Input, List<Node>> parts) {
        if (!node.varies()) {
            return;
        }
        if (Raw.isSum(node)) {
            add(node.operand(0), sign, parts);
            add(node.operand(1), node.is(Operator.ADD) ? sign : sign.negated(), parts);
        } else if (node instanceof Apply apply) {
            for (int position = 0; position < node.operands().size(); position++) {
                Node outer = node.operand(position).varies() ? Raw.times(sign, partial(apply, position)) : ZERO;
                if (!outer.is(0)) {
                    of(node.operand(position)).forEach((input, inner) -> put(input, Raw.times(outer, inner), parts));
                }
            }
        } else if (node instanceof Choice choice) {
            addBranches(choice, sign, parts);
        } else {
            put(new Input(List.of(), node), sign, parts);
        }
    }

    /** An input that is safe in both branches gets one conditional slope. Any other keeps its branch's condition. */
    private static void addBranches(Choice choice, Node sign, Map<Input, List<Node>> parts) {
        Map<Input, Node> whenTrue = of(choice.whenTrue());
        Map<Input, Node> whenFalse = of(choice.whenFalse());
        Map<Input, Node> either = new LinkedHashMap<>(whenTrue);
        whenFalse.forEach(either::putIfAbsent);
        either.forEach((input, slope) -> {
            boolean scalar = input.guards().isEmpty()
                    && input.node() instanceof Element
                    && input.node().operands().isEmpty();
            if (scalar || (whenTrue.containsKey(input) && whenFalse.containsKey(input))) {
                Node ifTrue = Raw.times(sign, whenTrue.getOrDefault(input, ZERO));
                Node ifFalse = Raw.times(sign, whenFalse.getOrDefault(input, ZERO));
                put(input, Algebra.choose(choice.condition(), ifTrue, ifFalse), parts);
            } else {
                List<Node> guards = new ArrayList<>(input.guards());
                guards.add(0, whenTrue.containsKey(input) ? choice.condition() : Raw.not(choice.condition()));
                put(new Input(guards, input.node()), Raw.times(sign, slope), parts);
            }
        });
    }

    private static void put(Input input, Node slope, Map<Input, List<Node>> parts) {
        parts.computeIfAbsent(input, absent -> new ArrayList<>()).add(slope);
    }

    /** The textbook's form, where the operator's own rule is written for the machine. */
    private static Node partial(Apply f, int position) {
        Node x = f.operand(0);
        Node y = f.operand(f.operands().size() - 1);
        return switch (f.operator()) {
            case DIVIDE ->
                position == 0 ? Raw.over(ONE, y) : Raw.over(x, y.squared()).negated();
            case POWER -> position == 0 ? powerByBase(x, y) : powerByExponent(x, f);
            case SQRT -> Raw.over(new Constant(0.5), f);
            case LOG2 -> Raw.over(ONE, Raw.times(x, Raw.apply(Operator.LOG, TWO)));
            case LOG10 -> Raw.over(ONE, Raw.times(x, Raw.apply(Operator.LOG, new Constant(10))));
            case TANH -> Raw.over(ONE, Operator.COSH.of(x).squared());
            case ASIN -> Raw.over(ONE, Operator.SQRT.of(ONE.minus(x).times(ONE.plus(x))));
            case ERF -> bell(x);
            case ERFC -> bell(x).negated();
            case LOGSUMEXP -> Operator.EXP.of(f.operand(position).minus(f));
            case MIN, MAX -> f.operands().size() == 2 ? step(f, position) : f.partial(position);
            default -> f.partial(position);
        };
    }

    private static Node powerByBase(Node base, Node exponent) {
        if (exponent instanceof Constant literal && Double.isFinite(literal.value())) {
            Node lower = new Constant(
                    Ratio.of(literal.value()).plus(Ratio.ONE.negated()).value());
            return Raw.times(exponent, Raw.apply(Operator.POWER, base, lower));
        }
        Node slope = Raw.times(exponent, Operator.POWER.of(base, Substitution.shortened(exponent.minus(ONE))));
        // In a polynomial written as a loop, the term of degree 0 would give 0*0^-1.
        return exponent.varies() || exponent.counters().isEmpty() ? slope : Raw.when(Raw.truth(exponent), slope);
    }

    private static Node powerByExponent(Node base, Node power) {
        Node slope = base.is(Math.E) ? power : Raw.times(power, Raw.apply(Operator.LOG, base));
        return Raw.when(Raw.truth(base), slope);
    }

    private static Node bell(Node x) {
        Node height = Raw.over(TWO, Raw.apply(Operator.SQRT, new Constant(Math.PI)));
        return Raw.times(height, Operator.EXP.of(x.squared().negated()));
    }

    /** 1 where this operand wins, a half at a tie. */
    private static Node step(Apply extreme, int position) {
        Node own = extreme.operand(position);
        Node other = extreme.operand(1 - position);
        Node wins = Raw.apply(extreme.is(Operator.MAX) ? Operator.GREATER : Operator.LESS, own, other);
        return Algebra.choose(wins, ONE, Raw.when(Raw.apply(Operator.EQUAL, own, other), new Constant(0.5)));
    }
}
