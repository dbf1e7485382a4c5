package dev.thalweg.compiler.symbolic.symja;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.matheclipse.core.expression.F;
import org.matheclipse.core.expression.S;
import org.matheclipse.core.interfaces.IExpr;

/**
 * Writes a term in Symja's language, over dummy symbols and exact rationals.
 *
 * <p>Symja rewrites whatever it can see into: {@code (a*b)^2} becomes {@code a^2*b^2}, which can overflow, and {@code
 * sqrt(x)^2} becomes {@code x}, which has another domain. So an operand that must keep its value is wrapped in a
 * <em>bracket</em>, an unknown function of slope 1 that comes back as the node it was made from. An operator that
 * Symja lacks, or differentiates into a form that overflows or cancels, is an unknown function too, whose slopes are
 * the operator's own rule.
 */
final class Encoder {
    private static final Map<Operator, IExpr> FUNCTIONS = Map.ofEntries(
            Map.entry(Operator.SQRT, S.Sqrt),
            Map.entry(Operator.EXP, S.Exp),
            Map.entry(Operator.LOG, S.Log),
            Map.entry(Operator.SIN, S.Sin),
            Map.entry(Operator.COS, S.Cos),
            Map.entry(Operator.TAN, S.Tan),
            Map.entry(Operator.ATAN, S.ArcTan),
            Map.entry(Operator.SINH, S.Sinh),
            Map.entry(Operator.COSH, S.Cosh),
            Map.entry(Operator.ERF, S.Erf),
            Map.entry(Operator.ERFC, S.Erfc),
            Map.entry(Operator.LGAMMA, S.LogGamma));

    /** Functions that merge harmlessly with the other factors of a product. */
    private static final Set<Operator> OPEN_FACTORS = Set.of(Operator.EXP, Operator.LOG, Operator.SIN, Operator.COS);

    private final Map<Node, IExpr> symbols = new HashMap<>();
    private final Map<Node, IExpr> brackets = new HashMap<>();
    private final Map<Node, IExpr> ruled = new HashMap<>();
    private final Map<IExpr, Node> meanings = new HashMap<>();

    static @Nullable Operator operatorOf(IExpr head) {
        return FUNCTIONS.keySet().stream()
                .filter(operator -> head.equals(FUNCTIONS.get(operator)))
                .findAny()
                .orElse(null);
    }

    /** The node that a dummy symbol stands for, alone or as the head of a call. */
    @Nullable
    Node meaningOf(IExpr symbol) {
        return meanings.get(symbol);
    }

    IExpr encode(Node node) {
        if (node instanceof Constant literal && Double.isFinite(literal.value())) {
            return exactly(literal.value());
        }
        if (!(node instanceof Apply apply)) {
            return symbol(symbols, node);
        }
        Node left = node.operand(0);
        Node right = node.operand(node.operands().size() - 1);
        return switch (apply.operator()) {
            case ADD -> F.Plus(encode(left), encode(right));
            case SUBTRACT -> F.Plus(encode(left), F.Times(F.CN1, encode(right)));
            case NEGATE -> F.Times(F.CN1, encode(left));
            case MULTIPLY -> F.Times(factor(left), factor(right));
            // The quotient rule squares the denominator.
            case DIVIDE ->
                right.varies() || right.is(0) ? byOwnRule(apply) : F.Times(factor(left), F.Power(encode(right), F.CN1));
            // Symja's slope of x^p is NaN at 0^0, and that of 0^y goes through log(0).
            case POWER -> right instanceof Constant ? F.Power(base(left, right), encode(right)) : byOwnRule(apply);
            case EXPM1 -> F.Plus(F.Exp(closed(left)), F.CN1);
            case LOG1P -> F.Log(F.Plus(F.C1, closed(left)));
            default -> {
                IExpr function = FUNCTIONS.get(apply.operator());
                yield function == null ? byOwnRule(apply) : F.unaryAST1(function, closed(left));
            }
        };
    }

    /** Replaces each {@code Derivative[0, 1][f][a, b]} that {@code D} left, since it doesn't know {@code f}. */
    IExpr applyOwnRules(IExpr expression) {
        if (expression.isPlus() || expression.isTimes() || expression.isPower()) {
            IExpr[] operands = new IExpr[expression.argSize()];
            for (int at = 0; at < operands.length; at++) {
                operands[at] = applyOwnRules(expression.getAt(at + 1));
            }
            return F.ast(operands, expression.head());
        }
        if (!expression.isAST() || !expression.head().head().isAST(S.Derivative)) {
            return expression;
        }
        IExpr function = expression.head().first();
        Apply call = (Apply) Objects.requireNonNull(meanings.get(function));
        if (function.equals(brackets.get(call))) {
            return F.C1;
        }
        int position = 0;
        while (expression.head().head().getAt(position + 1).isZero()) {
            position++;
        }
        Node slope = call.partial(position);
        return slope instanceof Constant ? encode(slope) : symbol(symbols, slope);
    }

    private IExpr byOwnRule(Apply call) {
        return F.ast(call.operands().stream().map(this::encode).toArray(IExpr[]::new), symbol(ruled, call));
    }

    private IExpr closed(Node node) {
        IExpr open = encode(node);
        boolean alreadyClosed = !(node instanceof Apply) || open.head().equals(ruled.get(node));
        return alreadyClosed ? open : F.unaryAST1(symbol(brackets, node), open);
    }

    private IExpr base(Node base, Node exponent) {
        boolean wave = base.is(Operator.SIN) || base.is(Operator.COS);
        return wave && isCount(exponent) ? encode(base) : closed(base);
    }

    private IExpr factor(Node node) {
        if (!(node instanceof Apply apply)) {
            return encode(node);
        }
        if (node.is(Operator.MULTIPLY) && node.operand(0) instanceof Constant) {
            return encode(node);
        }
        if (node.is(Operator.NEGATE)) {
            return F.Times(F.CN1, factor(node.operand(0)));
        }
        boolean open = OPEN_FACTORS.contains(apply.operator()) || (node.is(Operator.POWER) && isCount(node.operand(1)));
        return open ? encode(node) : closed(node);
    }

    private static boolean isCount(Node exponent) {
        return exponent instanceof Constant literal && literal.isInteger() && literal.value() > 0;
    }

    /** Symja orders symbols by name, so names are numbered as they are met, which keeps results repeatable. */
    private IExpr symbol(Map<Node, IExpr> made, Node meaning) {
        return made.computeIfAbsent(meaning, absent -> {
            IExpr symbol = F.Dummy("s" + meanings.size());
            meanings.put(symbol, meaning);
            return symbol;
        });
    }

    /** Symja takes a small floating-point number for zero, but never a rational. */
    private static IExpr exactly(double value) {
        int exponent = Math.getExponent(value) - 52;
        BigInteger digits = BigInteger.valueOf((long) Math.scalb(value, -exponent));
        return exponent >= 0
                ? F.ZZ(digits.shiftLeft(exponent))
                : F.ZZ(digits)
                        .divideBy(F.ZZ(BigInteger.ONE.shiftLeft(-exponent)))
                        .normalize();
    }
}
