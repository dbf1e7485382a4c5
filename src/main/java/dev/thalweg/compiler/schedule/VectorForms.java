package dev.thalweg.compiler.schedule;

import static dev.thalweg.compiler.ir.Algebra.choose;
import static dev.thalweg.compiler.ir.Constant.ONE;
import static dev.thalweg.compiler.ir.Constant.ZERO;
import static dev.thalweg.compiler.ir.Operator.ABS;
import static dev.thalweg.compiler.ir.Operator.COS;
import static dev.thalweg.compiler.ir.Operator.EQUAL;
import static dev.thalweg.compiler.ir.Operator.EXP;
import static dev.thalweg.compiler.ir.Operator.EXPM1;
import static dev.thalweg.compiler.ir.Operator.LESS;
import static dev.thalweg.compiler.ir.Operator.LOG;
import static dev.thalweg.compiler.ir.Operator.LOG1P;
import static dev.thalweg.compiler.ir.Operator.MAX;
import static dev.thalweg.compiler.ir.Operator.SIN;
import static dev.thalweg.compiler.ir.Operator.SQRT;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.machine.Powers;
import java.util.EnumSet;
import java.util.Set;

/**
 * Writes functions in terms of what vector code has: its instructions, and a few kernels. A function without a form
 * here is computed an element at a time. Each form gives the bits of its operator, whose scalar code in {@code
 * Functions} follows the same formula.
 */
final class VectorForms {
    private static final Set<Operator> INSTRUCTIONS = EnumSet.of(
            Operator.ADD,
            Operator.SUBTRACT,
            Operator.MULTIPLY,
            Operator.DIVIDE,
            Operator.NEGATE,
            ABS,
            SQRT,
            Operator.MIN,
            MAX);

    private static final Set<Operator> KERNELS =
            EnumSet.of(EXP, EXPM1, LOG, SIN, COS, Operator.POWER, Operator.HYPOT, Operator.ATAN2, Operator.ERFCX);

    private VectorForms() {}

    static boolean isInstruction(Operator operator) {
        return INSTRUCTIONS.contains(operator) || operator.isComparison();
    }

    static boolean hasKernel(Apply node) {
        return KERNELS.contains(node.operator())
                && !(node.is(Operator.POWER)
                        && node.operand(1) instanceof Constant exponent
                        && !Powers.isByLogarithm(exponent.value()));
    }

    /** An expression with the same value, or the node itself. */
    static Node of(Apply node) {
        Node x = node.operand(0);
        Node y = node.operand(node.operands().size() - 1);
        return switch (node.operator()) {
            case NOT -> EQUAL.of(x, ZERO);
            case CHAIN -> choose(x, choose(y, x.times(y), ZERO), ZERO);
            case DIVIDE ->
                y instanceof Constant divisor && isPowerOfTwo(divisor.value()) ? x.times(y.reciprocal()) : node;
            case POWER -> y instanceof Constant exponent ? halfPower(node, exponent.value()) : node;
            case SIGN -> choose(LESS.of(ZERO, x), ONE, choose(LESS.of(x, ZERO), ONE.negated(), x));
            case LOG1P -> log1p(x);
            case ATAN -> Operator.ATAN2.of(x, ONE);
            case ERF, ERFC, NORMCDF, LOGNORMCDF, LOGNORMCDF_SLOPE -> ErrorFunctionForms.of(node);
            case XLOGY -> choose(x, x.times(LOG.of(y)), ZERO);
            case TAN -> SIN.of(x).over(COS.of(x));
            case TANH -> tanh(x);
            case SIGMOID ->
                choose(LESS.of(x, ZERO), decay(x), ONE).times(decay(x).plus(1).reciprocal());
            case SOFTPLUS -> choose(LESS.of(x, ZERO), ZERO, x).plus(LOG1P.of(decay(x)));
            case LOGSUMEXP ->
                node.operands().stream().reduce(VectorForms::logSumExp).orElse(node);
            default -> node;
        };
    }

    private static boolean isPowerOfTwo(double number) {
        return Double.isFinite(number) && Math.abs(number) == Math.scalb(1.0, Math.getExponent(number));
    }

    private static Node halfPower(Apply node, double exponent) {
        double size = Math.abs(exponent);
        if (!Powers.isHalfPower(exponent)) {
            return node;
        }
        Node power = SQRT.of(node.operand(0));
        for (int factor = 1; factor < size; factor++) {
            power = power.times(node.operand(0));
        }
        return exponent < 0 ? power.reciprocal() : power;
    }

    /** One exponential serves {@code x} and {@code -x} alike. */
    private static Node decay(Node x) {
        return EXP.of(ABS.of(x.is(Operator.NEGATE) ? x.operand(0) : x).negated());
    }

    private static Node log1p(Node x) {
        Node sum = x.plus(1);
        Node lost = x.minus(sum.plus(-1)).times(sum.reciprocal());
        return LOG.of(sum).plus(choose(LESS.of(ABS.of(lost), ONE), lost, ZERO));
    }

    /** Its derivative takes the exponential of the same argument. */
    private static Node tanh(Node x) {
        Node fall = EXPM1.of(ABS.of(x.times(2)).negated());
        Node size = ABS.of(fall).over(fall.plus(2));
        return choose(LESS.of(x, ZERO), size.negated(), size);
    }

    private static Node logSumExp(Node x, Node y) {
        Node larger = MAX.of(x, y);
        return choose(LESS.of(ABS.of(larger), Constant.INFINITY), larger.plus(LOG1P.of(decay(x.minus(y)))), larger);
    }
}
