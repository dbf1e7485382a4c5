package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Index arithmetic in lowest terms: whole multiples of atoms, plus a whole offset, over a positive divisor. An atom is
 * any expression that is not of this form itself.
 */
record Affine(Map<Node, Long> multiples, long offset, long divisor) {
    /** Larger numbers are no indices, and their products could overflow. */
    private static final long LARGEST = 1L << 30;

    static Affine literal(long value) {
        return new Affine(Map.of(), value, 1);
    }

    static Affine of(Node node) {
        Affine form = node instanceof Constant literal && literal.isInteger()
                ? literal((long) literal.value())
                : node instanceof Apply apply ? ofOperation(apply) : atom(node);
        boolean small = form.divisor < LARGEST
                && Math.abs(form.offset) < LARGEST
                && form.multiples.values().stream().allMatch(multiple -> Math.abs(multiple) < LARGEST);
        return small ? form : atom(node);
    }

    private static Affine atom(Node node) {
        return new Affine(Map.of(node, 1L), 0, 1);
    }

    private static Affine ofOperation(Apply node) {
        if (node.is(Operator.NEGATE)) {
            return of(node.operand(0)).times(-1, 1);
        }
        if (!Raw.isSum(node) && !node.is(Operator.MULTIPLY) && !node.is(Operator.DIVIDE)) {
            return atom(node);
        }
        Affine left = of(node.operand(0));
        Affine right = of(node.operand(1));
        if (Raw.isSum(node)) {
            return node.is(Operator.ADD) ? left.plus(right) : left.minus(right);
        }
        if (node.is(Operator.DIVIDE)) {
            return right.isLiteral() && right.offset != 0 ? left.times(right.divisor, right.offset) : atom(node);
        }
        if (left.isLiteral()) {
            return right.times(left.offset, left.divisor);
        }
        return right.isLiteral() ? left.times(right.offset, right.divisor) : atom(node);
    }

    boolean isLiteral() {
        return multiples.isEmpty();
    }

    /** The multiple of an atom, before the divisor. */
    long multipleOf(Node atom) {
        return multiples.getOrDefault(atom, 0L);
    }

    Affine plus(long number) {
        return plus(literal(number));
    }

    Affine minus(Affine other) {
        return plus(other.times(-1, 1));
    }

    Affine plus(Affine other) {
        Map<Node, Long> sum = new LinkedHashMap<>();
        multiples.forEach((atom, multiple) -> sum.put(atom, multiple * other.divisor));
        other.multiples.forEach((atom, multiple) -> sum.merge(atom, multiple * divisor, Long::sum));
        return reduced(sum, offset * other.divisor + other.offset * divisor, divisor * other.divisor);
    }

    Affine times(long top, long bottom) {
        Map<Node, Long> scaled = new LinkedHashMap<>();
        multiples.forEach((atom, multiple) -> scaled.put(atom, multiple * top));
        return reduced(scaled, offset * top, divisor * bottom);
    }

    Affine without(Node atom) {
        return minus(atom(atom).times(multipleOf(atom), divisor));
    }

    private static Affine reduced(Map<Node, Long> multiples, long offset, long divisor) {
        multiples.values().removeIf(multiple -> multiple == 0);
        BigInteger common = BigInteger.valueOf(offset).gcd(BigInteger.valueOf(divisor));
        for (long multiple : multiples.values()) {
            common = common.gcd(BigInteger.valueOf(multiple));
        }
        long by = common.longValue() * Long.signum(divisor);
        multiples.replaceAll((atom, multiple) -> multiple / by);
        return new Affine(multiples, offset / by, divisor / by);
    }

    /** What is added comes before what is taken away, as in {@code n - i + 1} and {@code 5 - i}. */
    Node toNode() {
        Node sum = Constant.ZERO;
        for (Map.Entry<Node, Long> term : multiples.entrySet()) {
            sum = term.getValue() > 0
                    ? sum.plus(term.getKey().times(term.getValue().doubleValue()))
                    : sum;
        }
        boolean offsetLeads = sum.is(0) && offset > 0;
        sum = offsetLeads ? new Constant(offset) : sum;
        for (Map.Entry<Node, Long> term : multiples.entrySet()) {
            sum = term.getValue() < 0
                    ? sum.minus(term.getKey().times(-term.getValue().doubleValue()))
                    : sum;
        }
        if (!offsetLeads) {
            sum = offset < 0 ? sum.minus(new Constant((double) -offset)) : sum.plus((double) offset);
        }
        return divisor == 1 ? sum : Raw.over(sum, new Constant(divisor));
    }
}
