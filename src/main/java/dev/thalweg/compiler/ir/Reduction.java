package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A loop nest that combines its body's values. A range may use the counters of the ranges before it. */
public final class Reduction extends Node {
    /** How the values are combined. */
    public enum Kind {
        SUM(Operator.ADD, 0),
        PROD(Operator.MULTIPLY, 1),
        MIN(Operator.MIN, Double.POSITIVE_INFINITY),
        MAX(Operator.MAX, Double.NEGATIVE_INFINITY),
        LOGSUMEXP(Operator.LOGSUMEXP, Double.NEGATIVE_INFINITY);

        private final Operator combiner;
        private final double whenEmpty;

        Kind(Operator combiner, double whenEmpty) {
            this.combiner = combiner;
            this.whenEmpty = whenEmpty;
        }

        /** The operator that takes in one more value. */
        public Operator combiner() {
            return combiner;
        }

        public double whenEmpty() {
            return whenEmpty;
        }

        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Kind kind;
    private final List<Range> ranges;
    private final Set<Counter> free;

    /** @param filter {@link Constant#ONE} where the model has no {@code where} */
    public Reduction(Kind kind, List<Range> ranges, Node filter, Node body, Span span) {
        super(kind, operandsOf(ranges, filter, body), span, false);
        this.kind = kind;
        this.ranges = List.copyOf(ranges);
        this.free = new HashSet<>(super.counters());
        ranges.forEach(range -> free.remove(range.counter()));
    }

    private static List<Node> operandsOf(List<Range> ranges, Node filter, Node body) {
        List<Node> operands = new ArrayList<>(List.of(body, filter));
        for (Range range : ranges) {
            operands.addAll(List.of(range.counter(), range.first(), range.last()));
        }
        return operands;
    }

    public Kind kind() {
        return kind;
    }

    public List<Range> ranges() {
        return ranges;
    }

    public Node body() {
        return operand(0);
    }

    public Node filter() {
        return operand(1);
    }

    /** The number of terms. */
    public Node count() {
        if (ranges.size() > 1 || !filter().is(1)) {
            // It may end up inside this reduction's loops, as a weight does, so it needs counters of its own.
            Map<Node, Node> fresh = new HashMap<>();
            ranges.forEach(range -> fresh.put(range.counter(), range.counter().fresh()));
            return Rewriter.substitute(new Reduction(Kind.SUM, ranges, filter(), Constant.ONE, span()), fresh);
        }
        Node length = LinearForm.of(ranges.get(0).length()).toNode();
        return length instanceof Length ? length : Operator.MAX.of(length, Constant.ZERO);
    }

    /** For a sum, what each step of its first range adds: the other ranges and the filter move inside. */
    public Node term() {
        return ranges.size() > 1
                ? new Reduction(kind, ranges.subList(1, ranges.size()), filter(), body(), span())
                : Algebra.choose(filter(), body(), Constant.ZERO);
    }

    /** Another reduction over the same instances. */
    public Reduction with(Kind newKind, Node newBody) {
        return new Reduction(newKind, ranges, filter(), newBody, span());
    }

    @Override
    public Set<Counter> counters() {
        return free;
    }

    /** The operands are the body, the filter, and then each range's counter, first and last. */
    @Override
    public Reduction withOperands(List<Node> replacements) {
        List<Range> replaced = new ArrayList<>();
        for (int at = 2; at < replacements.size(); at += 3) {
            replaced.add(new Range((Counter) replacements.get(at), replacements.get(at + 1), replacements.get(at + 2)));
        }
        return new Reduction(kind, replaced, replacements.get(1), replacements.get(0), span());
    }
}
