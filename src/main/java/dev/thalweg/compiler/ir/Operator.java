package dev.thalweg.compiler.ir;

import static dev.thalweg.compiler.ir.Algebra.choose;
import static dev.thalweg.compiler.ir.Constant.ONE;
import static dev.thalweg.compiler.ir.Constant.ZERO;

import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.ErrorFunction;
import dev.thalweg.machine.Functions;
import dev.thalweg.machine.Gamma;
import dev.thalweg.machine.Normal;
import dev.thalweg.machine.Polar;
import dev.thalweg.machine.Powers;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Every operator and built-in function, with its spelling, value and derivative. To add a function to the language, add
 * a line here. In the rules, {@code x} and {@code y} are the operands and {@code f} is the result.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Operator {
    ADD("+", (x, y) -> x + y, (x, y, f) -> ONE, (x, y, f) -> ONE),
    SUBTRACT("-", (x, y) -> x - y, (x, y, f) -> ONE, (x, y, f) -> ONE.negated()),
    MULTIPLY("*", (x, y) -> x * y, (x, y, f) -> y, (x, y, f) -> x),
    DIVIDE(
            "/",
            (x, y) -> x / y,
            (x, y, f) -> y.reciprocal(),
            (x, y, f) -> f.times(y.reciprocal()).negated()),
    MODULO(
            "%",
            Functions::modulo, (x, y, f) -> ONE, (x, y, f) -> floorDivide(x, y).negated()),
    FLOOR_DIVIDE("div", Functions::floorDivide),
    POWER("^", Powers::power, Operator::powerByBase, Operator::powerByExponent),
    NEGATE("-", x -> -x, (x, f) -> ONE.negated()),

    EQUAL("==", (x, y) -> x == y ? 1 : 0),
    NOT_EQUAL("!=", (x, y) -> x != y ? 1 : 0),
    LESS("<", (x, y) -> x < y ? 1 : 0),
    LESS_OR_EQUAL("<=", (x, y) -> x <= y ? 1 : 0),
    GREATER(">", (x, y) -> x > y ? 1 : 0),
    GREATER_OR_EQUAL(">=", (x, y) -> x >= y ? 1 : 0),
    NOT("not", x -> x == 0 ? 1 : 0, (x, f) -> ZERO),

    SQRT("sqrt", Math::sqrt, (x, f) -> f.reciprocal().times(0.5)),
    CBRT("cbrt", Math::cbrt, (x, f) -> f.squared().times(3).reciprocal()),
    EXP("exp", Elementary::exp, (x, f) -> f),
    EXPM1("expm1", Elementary::expm1, (x, f) -> EXP.of(x)),
    LOG("log", Elementary::log, (x, f) -> x.reciprocal()),
    LOG1P("log1p", Functions::log1p, (x, f) -> x.plus(1).reciprocal()),
    LOG2("log2", Functions::log2, (x, f) -> x.times(Math.log(2)).reciprocal()),
    LOG10("log10", Math::log10, (x, f) -> x.times(Math.log(10)).reciprocal()),
    SIN("sin", Elementary::sin, (x, f) -> cosine(x)),
    COS("cos", Elementary::cos, (x, f) -> SIN.of(x).negated()),
    TAN("tan", Functions::tan, (x, f) -> f.squared().plus(1)),
    ASIN("asin", Math::asin, (x, f) -> SQRT.of(oneMinusSquare(x)).reciprocal()),
    ACOS("acos", Math::acos, (x, f) -> SQRT.of(oneMinusSquare(x)).reciprocal().negated()),
    ATAN("atan", x -> Polar.atan2(x, 1), (x, f) -> x.squared().plus(1).reciprocal()),
    ATAN2(
            "atan2",
            Polar::atan2,
            (x, y, f) -> overSquaredNorm(y, x),
            (x, y, f) -> overSquaredNorm(x, y).negated()),
    SINH("sinh", Math::sinh, (x, f) -> hyperbolicCosine(x)),
    COSH("cosh", Math::cosh, (x, f) -> SINH.of(x)),
    // 1 - f^2 would lose every digit in the tails.
    TANH("tanh", Functions::tanh, (x, f) -> logisticDensity(x.times(2)).times(4)),
    ASINH("asinh", Functions::asinh, (x, f) -> norm(x, ONE).reciprocal()),
    ACOSH(
            "acosh",
            Functions::acosh,
            (x, f) -> SQRT.of(x.plus(-1)).times(SQRT.of(x.plus(1))).reciprocal()),
    ATANH("atanh", Functions::atanh, (x, f) -> oneMinusSquare(x).reciprocal()),
    SIGN("sign", Math::signum, (x, f) -> ZERO),
    ABS("abs", Math::abs, (x, f) -> SIGN.of(x)),
    FLOOR("floor", Math::floor, (x, f) -> ZERO),
    CEIL("ceil", Math::ceil, (x, f) -> ZERO),
    HYPOT("hypot", Polar::hypot, (x, y, f) -> choose(f, x.over(f), ZERO), (x, y, f) -> choose(f, y.over(f), ZERO)),
    ERF("erf", ErrorFunction::erf, (x, f) -> EXP.of(x.squared().negated()).times(2 / Math.sqrt(Math.PI))),
    ERFC("erfc", ErrorFunction::erfc, (x, f) -> EXP.of(x.squared().negated()).times(-2 / Math.sqrt(Math.PI))),
    POLYGAMMA("polygamma", Gamma::polygamma, (x, y, f) -> ZERO, (x, y, f) -> polygamma(x.plus(1), y)),
    LGAMMA("lgamma", Gamma::logGamma, (x, f) -> POLYGAMMA.of(ZERO, x)),
    SIGMOID("sigmoid", Functions::sigmoid, (x, f) -> logisticDensity(x)),
    SOFTPLUS("softplus", Functions::softplus, (x, f) -> SIGMOID.of(x)),

    XLOGY("xlogy", Functions::xlogy, (x, y, f) -> LOG.of(y), Operator::xlogyBySecond),
    NORMCDF("normcdf", Normal::cdf, (x, f) -> EXP.of(x.squared().times(-0.5)).times(Normal.PEAK)),
    LOGNORMCDF("lognormcdf", Normal::logCdf, (x, f) -> logCdfSlope(x)),

    MIN("min", Math::min, Operator::shareOfTie),
    MAX("max", Math::max, Operator::shareOfTie),
    LOGSUMEXP("logsumexp", Functions::logSumExp, Operator::shareOfExponentials),

    /** The derivatives of {@code lognormcdf}, whose formulas would lose every digit in the lower tail. */
    LOGNORMCDF_SLOPE("", Normal::logCdfSlope, (x, f) -> logCdfCurvature(x)),
    LOGNORMCDF_CURVATURE(
            "",
            Normal::logCdfCurvature,
            (x, f) -> f.times(x.plus(logCdfSlope(x).times(2)))
                    .plus(logCdfSlope(x))
                    .negated()),

    /** exp(x²) erfc(x) for x ≥ 0, in which vector code writes the error function. */
    ERFCX("", ErrorFunction::scaled, (x, f) -> x.times(f).times(2).plus(-2 / Math.sqrt(Math.PI))),

    /** A product in which zero absorbs an infinity or NaN, as the chain rule asks. */
    CHAIN("*", Functions::chain, (x, y, f) -> y, (x, y, f) -> x),
    /** The value of the first operand with the derivative of the second. */
    SURROGATE("", (x, y) -> x, (x, y, f) -> ZERO, (x, y, f) -> ONE);

    /** The arity of a function that takes two or more arguments. Its value is folded from the left. */
    public static final int VARIADIC = -1;

    private interface BinaryRule {
        Node partial(Node x, Node y, Node f);
    }

    private interface Rule {
        Node partial(Apply f, int position);
    }

    private final String spelling;
    private final int arity;
    private final DoubleBinaryOperator value;
    private final Rule rule;

    Operator(String spelling, DoubleUnaryOperator value, BinaryOperator<Node> derivative) {
        this(spelling, 1, new Unary(value), (f, position) -> derivative.apply(f.operand(0), f));
    }

    Operator(String spelling, DoubleBinaryOperator value, BinaryRule byFirst, BinaryRule bySecond) {
        this(
                spelling,
                2,
                value,
                (f, position) -> (position == 0 ? byFirst : bySecond).partial(f.operand(0), f.operand(1), f));
    }

    /** An operator that is constant between its jumps. */
    Operator(String spelling, DoubleBinaryOperator value) {
        this(spelling, 2, value, (f, position) -> ZERO);
    }

    Operator(String spelling, DoubleBinaryOperator value, Rule rule) {
        this(spelling, VARIADIC, value, rule);
    }

    Operator(String spelling, int arity, DoubleBinaryOperator value, Rule rule) {
        this.spelling = spelling;
        this.arity = arity;
        this.value = value;
        this.rule = rule;
    }

    /** A record, because the JIT trusts its field and so inlines the function into generated code. */
    private record Unary(DoubleUnaryOperator function) implements DoubleBinaryOperator {
        @Override
        public double applyAsDouble(double x, double ignored) {
            return function.applyAsDouble(x);
        }
    }

    /** The operators that a model calls by name. */
    public static List<Operator> functions() {
        return Arrays.stream(values()).filter(Operator::isFunction).toList();
    }

    public boolean isFunction() {
        return spelling.equalsIgnoreCase(name()) && this != NOT;
    }

    public boolean isComparison() {
        return compareTo(EQUAL) >= 0 && compareTo(GREATER_OR_EQUAL) <= 0;
    }

    /** Whether its value follows different formulas in different regions. */
    public boolean isPiecewise() {
        return switch (this) {
            case MODULO, FLOOR_DIVIDE, NOT, SIGN, ABS, FLOOR, CEIL, MIN, MAX -> true;
            default -> isComparison();
        };
    }

    /** Whether finite operands of ordinary size always give a finite value and finite slopes. */
    boolean hasFiniteSlopes() {
        return switch (this) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SIN, COS, TANH, SIGMOID, SOFTPLUS -> true;
            default -> false;
        };
    }

    /** Whether it has a limit that turns an infinite operand into a finite value, with a slope of 0. */
    public boolean saturates() {
        return this == EXP || this == TANH || this == SIGMOID || this == SOFTPLUS;
    }

    public String spelling() {
        return spelling;
    }

    public int arity() {
        return arity;
    }

    /** The value as a function of two numbers; an operator of one ignores the second. */
    public DoubleBinaryOperator function() {
        return value;
    }

    public double apply(double x) {
        return value.applyAsDouble(x, 0);
    }

    public double apply(double x, double y) {
        return value.applyAsDouble(x, y);
    }

    public Node of(Node... operands) {
        return Algebra.apply(this, operands);
    }

    Node partial(Apply result, int position) {
        return rule.partial(result, position);
    }

    // A constant can't name a later one, or itself, in its own arguments, so these stand in.

    private static Node floorDivide(Node x, Node y) {
        return FLOOR_DIVIDE.of(x, y);
    }

    private static Node cosine(Node x) {
        return COS.of(x);
    }

    private static Node hyperbolicCosine(Node x) {
        return COSH.of(x);
    }

    private static Node norm(Node x, Node y) {
        return HYPOT.of(x, y);
    }

    private static Node polygamma(Node order, Node x) {
        return POLYGAMMA.of(order, x);
    }

    private static Node logCdfSlope(Node x) {
        return LOGNORMCDF_SLOPE.of(x);
    }

    private static Node logCdfCurvature(Node x) {
        return LOGNORMCDF_CURVATURE.of(x);
    }

    private static Node xlogyBySecond(Node x, Node y, Node result) {
        return CHAIN.of(x, y.reciprocal());
    }

    private static Node powerByBase(Node base, Node exponent, Node power) {
        return CHAIN.of(exponent, POWER.of(base, exponent.plus(-1)));
    }

    private static Node powerByExponent(Node base, Node exponent, Node power) {
        return CHAIN.of(power, LOG.of(base));
    }

    private static Node oneMinusSquare(Node x) {
        return ONE.minus(x).times(ONE.plus(x));
    }

    /** Divides twice by the norm, whose square could overflow. */
    private static Node overSquaredNorm(Node numerator, Node other) {
        Node norm = norm(numerator, other);
        return numerator.over(norm).over(norm);
    }

    private static Node logisticDensity(Node x) {
        return SIGMOID.of(x).times(SIGMOID.of(x.negated()));
    }

    private static Node shareOfTie(Apply extreme, int position) {
        List<Node> attains = extreme.operands().stream()
                .map(operand -> EQUAL.of(operand, extreme))
                .toList();
        return attains.get(position).over(Algebra.sum(attains));
    }

    private static Node shareOfExponentials(Apply total, int position) {
        Node largest = MAX.of(total.operands().toArray(Node[]::new));
        List<Node> scaled = total.operands().stream()
                .map(operand -> EXP.of(operand.minus(largest)))
                .toList();
        return scaled.get(position).over(Algebra.sum(scaled));
    }
}
