package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Index arithmetic in lowest terms: whole multiples of atoms, plus a whole offset, over a positive divisor. An atom is
 * any expression that is not of this form itself.
 */
public record LinearForm(Map<Node, Long> multiples, long offset, long divisor) {
    /** Larger numbers are no indices, and their products could overflow. */
    private static final long LARGEST = 1L << 30;

    public static LinearForm literal(long value) {
        return new LinearForm(Map.of(), value, 1);
    }

    public static LinearForm of(Node node) {
        LinearForm form = node instanceof Constant literal && literal.isInteger()
                ? literal((long) literal.value())
                : node instanceof Apply apply ? ofOperation(apply) : atom(node);
        boolean small = form.divisor < LARGEST && Math.abs(form.offset) < LARGEST;
        for (long multiple : form.multiples.values()) {
            small &= Math.abs(multiple) < LARGEST;
        }
        return small ? form : atom(node);
    }

    private static LinearForm atom(Node node) {
        return new LinearForm(Map.of(node, 1L), 0, 1);
    }

    private static LinearForm ofOperation(Apply node) {
        if (node.is(Operator.NEGATE)) {
            return of(node.operand(0)).times(-1, 1);
        }
        if (!node.isSum() && !node.is(Operator.MULTIPLY) && !node.is(Operator.DIVIDE)) {
            return atom(node);
        }
        LinearForm left = of(node.operand(0));
        LinearForm right = of(node.operand(1));
        if (node.isSum()) {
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

    public boolean isLiteral() {
        return multiples.isEmpty();
    }

    /** The multiple of an atom, before the divisor. */
    public long multipleOf(Node atom) {
        return multiples.getOrDefault(atom, 0L);
    }

    /**
     * By how much it moves when a counter does by 1, apart from other atoms that use the counter; 0 if that isn't
     * whole.
     */
    public int stride(Counter counter) {
        long multiple = multipleOf(counter);
        return multiple % divisor == 0 ? (int) (multiple / divisor) : 0;
    }

    /** The whole number that is added. */
    public int shift() {
        return (int) Math.floorDiv(offset, divisor);
    }

    /** The counters that have a stride. */
    public List<Counter> strided() {
        List<Counter> strided = new ArrayList<>();
        for (Node atom : multiples.keySet()) {
            if (atom instanceof Counter counter && stride(counter) != 0) {
                strided.add(counter);
            }
        }
        return strided;
    }

    /** What is left without the strides and the shift. It is whole wherever the form is. */
    public Node rest() {
        LinearForm rest = plus(-shift());
        for (Counter counter : strided()) {
            rest = rest.without(counter);
        }
        return rest.toNode();
    }

    /** The strides and the shift, with another rest. */
    public Node withRest(Node rest) {
        Node sum = Constant.ZERO;
        for (Counter counter : strided()) {
            sum = sum.plus(counter.times(stride(counter)));
        }
        return sum.plus(rest).plus(shift());
    }

    /** What is left without this counter's stride and the shift. */
    public LinearForm base(Counter counter) {
        return plus(-shift()).without(counter);
    }

    /** Whether a node is an element with an index that moves by fixed steps as the counter does. */
    public static boolean stepsThroughArray(Node node, Counter counter) {
        return node instanceof Element
                && node.operands().stream().anyMatch(index -> of(index).stride(counter) != 0);
    }

    public LinearForm plus(long number) {
        return new LinearForm(multiples, offset + number * divisor, divisor);
    }

    public LinearForm minus(LinearForm other) {
        return plus(other.times(-1, 1));
    }

    public LinearForm plus(LinearForm other) {
        Map<Node, Long> sum = new LinkedHashMap<>();
        multiples.forEach((atom, multiple) -> sum.put(atom, multiple * other.divisor));
        other.multiples.forEach((atom, multiple) -> sum.merge(atom, multiple * divisor, Long::sum));
        return reduced(sum, offset * other.divisor + other.offset * divisor, divisor * other.divisor);
    }

    public LinearForm times(long top, long bottom) {
        Map<Node, Long> scaled = new LinkedHashMap<>();
        multiples.forEach((atom, multiple) -> scaled.put(atom, multiple * top));
        return reduced(scaled, offset * top, divisor * bottom);
    }

    public LinearForm without(Node atom) {
        Map<Node, Long> others = new LinkedHashMap<>(multiples);
        others.remove(atom);
        return reduced(others, offset, divisor);
    }

    private static LinearForm reduced(Map<Node, Long> multiples, long offset, long divisor) {
        multiples.values().removeIf(multiple -> multiple == 0);
        if (divisor == 1) {
            return new LinearForm(multiples, offset, 1);
        }
        BigInteger common = BigInteger.valueOf(offset).gcd(BigInteger.valueOf(divisor));
        for (long multiple : multiples.values()) {
            common = common.gcd(BigInteger.valueOf(multiple));
        }
        long by = common.longValue() * Long.signum(divisor);
        multiples.replaceAll((atom, multiple) -> multiple / by);
        return new LinearForm(multiples, offset / by, divisor / by);
    }

    /** What is added comes before what is taken away, as in {@code n - i + 1} and {@code 5 - i}. */
    public Node toNode() {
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
        return divisor == 1 ? sum : new Apply(Operator.DIVIDE, List.of(sum, new Constant(divisor)), Span.NONE);
    }
}
