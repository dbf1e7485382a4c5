package dev.thalweg.compiler.symbolic.symja;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IAST;
import org.matheclipse.core.interfaces.IExpr;
import org.matheclipse.core.interfaces.IRational;

/** Reads Symja's results back into the IR, in forms that reuse the values which the term itself computes. */
final class Decoder {
    /** Symja used a function that the IR lacks, or a number that a double can't hold. */
    static final class NoFaithfulForm extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoFaithfulForm(IExpr expression) {
            super(expression.fullFormString());
        }
    }

    private record Factor(Node value, boolean divides) {}

    private final Encoder encoder;

    Decoder(Encoder encoder) {
        this.encoder = encoder;
    }

    Node decode(IExpr expression) {
        if (expression instanceof IRational number) {
            return new Constant(nearest(number));
        }
        Node meaning = encoder.meaningOf(expression.isSymbol() ? expression : expression.head());
        if (meaning != null) {
            return meaning;
        }
        if (expression.equals(S.Pi)) {
            return new Constant(Math.PI);
        }
        if (expression.isPlus()) {
            Node sum = Constant.ZERO;
            for (IExpr term : (IAST) expression) {
                sum = sum.plus(decode(term));
            }
            return sum;
        }
        if (expression.isTimes() || expression.isPower()) {
            return product(expression);
        }
        if (expression.isAST(S.Sec, 2)) {
            return Operator.COS.of(decode(expression.first())).reciprocal();
        }
        if (expression.isAST(S.PolyGamma, 3)) {
            return Operator.POLYGAMMA.of(decode(expression.first()), decode(expression.second()));
        }
        Operator function = Encoder.operatorOf(expression.head());
        if (function == null) {
            throw new NoFaithfulForm(expression);
        }
        return function.of(decode(expression.first()));
    }

    /**
     * Multiplies from the outside in, as the chain rule does, since an outer slope such as {@code 1/u} often makes up
     * for the size of an inner one.
     */
    private Node product(IExpr expression) {
        List<Factor> factors = new ArrayList<>();
        addFactors(expression, factors);
        factors.sort(Comparator.comparingLong(factor -> factor.value() instanceof Constant
                ? Long.MIN_VALUE
                : -factor.value().size()));
        Node product = Constant.ONE;
        for (Factor factor : factors) {
            product = factor.divides() ? product.over(factor.value()) : product.times(factor.value());
        }
        return product;
    }

    private void addFactors(IExpr expression, List<Factor> factors) {
        if (expression.isTimes()) {
            for (IExpr factor : (IAST) expression) {
                addFactors(factor, factors);
            }
        } else if (!expression.isPower()) {
            factors.add(new Factor(decode(expression), false));
        } else if (expression.base().equals(S.E)) {
            addExponentials(expression.exponent(), factors);
        } else {
            Node base = decode(expression.base());
            Node exponent = decode(expression.exponent());
            boolean divides = exponent.is(-1) || exponent.is(-0.5);
            Node size = divides ? exponent.negated() : exponent;
            factors.add(new Factor(size.is(0.5) ? Operator.SQRT.of(base) : Operator.POWER.of(base, size), divides));
        }
    }

    /** Symja merges {@code exp(a)*exp(b)} into {@code exp(a + b)}, which is one call more and rounds the sum. */
    private void addExponentials(IExpr exponent, List<Factor> factors) {
        for (IExpr term : exponent.isPlus() ? (IAST) exponent : F.Plus(exponent)) {
            factors.add(new Factor(Operator.EXP.of(decode(term)), false));
        }
    }

    private static double nearest(IRational number) {
        double value = new BigDecimal(number.toBigNumerator())
                .divide(new BigDecimal(number.toBigDenominator()), MathContext.DECIMAL128)
                .doubleValue();
        if (Double.isInfinite(value) || (Math.abs(value) < Double.MIN_NORMAL && !number.isZero())) {
            throw new NoFaithfulForm(number);
        }
        return value;
    }
}
