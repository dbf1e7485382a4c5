package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A loop nest that combines its body's values. A range may use the counters of the ranges before it. */
public final class Reduction extends Node {
    /** How the values are combined. */
    public enum Kind {
        SUM(0),
        PROD(1),
        MIN(Double.POSITIVE_INFINITY),
        MAX(Double.NEGATIVE_INFINITY),
        LOGSUMEXP(Double.NEGATIVE_INFINITY);

        private final double whenEmpty;

        Kind(double whenEmpty) {
            this.whenEmpty = whenEmpty;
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

    /** For a sum, what each step of its first range adds: the other ranges and the filter move inside. */
    public Node term() {
        return ranges.size() > 1
                ? new Reduction(kind, ranges.subList(1, ranges.size()), filter(), body(), span())
                : Algebra.choose(filter(), body(), Constant.ZERO);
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
