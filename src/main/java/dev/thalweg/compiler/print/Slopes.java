package dev.thalweg.compiler.print;

import static dev.thalweg.compiler.ir.Constant.ONE;

import dev.thalweg.compiler.derive.Partials;
import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The derivatives of an expression by the elements and reductions in it, in the forms that people write. */
final class Slopes implements Partials.Rules {
    private static final Node TWO = new Constant(2);

    private Slopes() {}

    static Map<Partials.Input, Node> of(Node node) {
        return new Partials(new Slopes()).of(node);
    }

    @Override
    public Node times(Node outer, Node inner) {
        return Raw.times(outer, inner);
    }

    /** A scalar is safe in both branches. Any other input keeps its branch's condition. */
    @Override
    public @Nullable Node guard(Partials.Input input, Node condition, boolean holds) {
        boolean scalar = input.guards().isEmpty()
                && input.node() instanceof Element
                && input.node().operands().isEmpty();
        return scalar ? null : holds ? condition : Raw.not(condition);
    }

    /** The textbook's form, where the operator's own rule is written for the machine. */
    @Override
    public Node partial(Apply f, int position) {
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
            case XLOGY ->
                position == 0
                        ? Raw.apply(Operator.LOG, y)
                        : x instanceof Constant
                                ? Raw.times(x, Raw.over(ONE, y))
                                : Raw.when(Raw.truth(x), Raw.over(x, y));
            case NORMCDF -> normalDensity(Raw.over(x.squared(), TWO).negated());
            case LOGNORMCDF ->
                normalDensity(Raw.over(x.squared(), TWO).negated().minus(f));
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
        Node slope = base.is(Math.E) || base.equals(Operator.EXP.of(ONE))
                ? power
                : Raw.times(power, Raw.apply(Operator.LOG, base));
        return Raw.when(Raw.truth(base), slope);
    }

    private static Node normalDensity(Node exponent) {
        return Raw.over(Operator.EXP.of(exponent), Raw.apply(Operator.SQRT, Raw.times(TWO, new Constant(Math.PI))));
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
