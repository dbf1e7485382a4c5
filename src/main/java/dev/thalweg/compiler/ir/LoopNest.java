package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The loops and conditions around an expression, outermost first. An inner one may be valid only under the outer.
 *
 * <p>Its instances, one for each setting of the counters, are numbered as if every loop always had its greatest length,
 * so that an instance's number is a formula in the counters.
 */
public record LoopNest(List<Level> levels) {
    public static final LoopNest OUTERMOST = new LoopNest(List.of());

    /** Numbers that go unused for a loop this short cost less than finding out. */
    private static final int SHORT = 64;

    /** A loop or a condition. */
    public sealed interface Level {}

    public record Loop(Range range) implements Level {}

    public record Guard(Node condition) implements Level {}

    public LoopNest {
        levels = List.copyOf(levels);
    }

    public LoopNest within(Range range) {
        return with(new Loop(range));
    }

    public LoopNest within(List<Range> ranges) {
        LoopNest nest = this;
        for (Range range : ranges) {
            nest = nest.within(range);
        }
        return nest;
    }

    public LoopNest where(Node condition) {
        return condition.is(1) ? this : with(new Guard(condition));
    }

    private LoopNest with(Level level) {
        List<Level> longer = new ArrayList<>(levels);
        longer.add(level);
        return new LoopNest(longer);
    }

    /** The innermost level; null for {@link #OUTERMOST}. */
    public @Nullable Level innermost() {
        return levels.isEmpty() ? null : levels.get(levels.size() - 1);
    }

    /** The nest without its innermost level. */
    public LoopNest parent() {
        return new LoopNest(levels.subList(0, levels.size() - 1));
    }

    public List<Range> ranges() {
        return levels.stream()
                .filter(Loop.class::isInstance)
                .map(level -> ((Loop) level).range())
                .toList();
    }

    public List<Counter> counters() {
        return ranges().stream().map(Range::counter).toList();
    }

    public List<Node> conditions() {
        return levels.stream()
                .filter(Guard.class::isInstance)
                .map(level -> ((Guard) level).condition())
                .toList();
    }

    /** The nest just outside those innermost loops whose counters are not among {@code used}. */
    public LoopNest outside(Set<Counter> used) {
        int end = levels.size();
        for (int at = end - 1; at >= 0; at--) {
            if (levels.get(at) instanceof Loop loop) {
                if (used.contains(loop.range().counter())) {
                    break;
                }
                end = at;
            }
        }
        return new LoopNest(levels.subList(0, end));
    }

    /** Where {@code node} is evaluated least often, and yet only if it would be here. */
    public LoopNest homeOf(Node node) {
        if (!(innermost() instanceof Loop loop)
                || node.counters().contains(loop.range().counter())) {
            return this;
        }
        Node nonEmpty = loop.range().isNonEmpty();
        return parent().homeOf(node.plus(nonEmpty)).where(nonEmpty);
    }

    /** The most steps that the innermost loop has in any instance that can be reached; 1 for a condition. */
    public Node extent() {
        if (!(innermost() instanceof Loop own)) {
            return Constant.ONE;
        }
        Node length = own.range().length();
        if (length instanceof Constant literal && literal.value() <= SHORT) {
            return own.range().count();
        }
        for (int at = levels.size() - 2; at >= 0; at--) {
            if (levels.get(at) instanceof Loop loop) {
                length = length.counters().contains(loop.range().counter())
                        ? over(Reduction.Kind.MAX, loop.range(), length)
                        : Algebra.choose(loop.range().isNonEmpty(), length, Constant.ZERO);
            } else if (levels.get(at) instanceof Guard guard) {
                length = Algebra.choose(Reach.mayHold(guard.condition()), length, Constant.ZERO);
            }
        }
        return Operator.MAX.of(length, Constant.ZERO);
    }

    /** How many numbers the instances take up. */
    public Node size() {
        return levels.isEmpty() ? Constant.ONE : parent().size().times(extent());
    }

    /** The number of the present instance, from 0. */
    public Node position() {
        if (levels.isEmpty()) {
            return Constant.ZERO;
        }
        Node outer = parent().position();
        return innermost() instanceof Loop loop
                ? outer.times(extent())
                        .plus(loop.range().counter().minus(loop.range().first()))
                : outer;
    }

    /** The sum of {@code value} over all instances. */
    public Node total(Node value) {
        Node total = value;
        for (int at = levels.size() - 1; at >= 0; at--) {
            if (levels.get(at) instanceof Guard guard) {
                total = Algebra.choose(guard.condition(), total, Constant.ZERO);
            } else if (levels.get(at) instanceof Loop loop) {
                Range range = loop.range();
                total = total.varies() || total.counters().contains(range.counter())
                        ? over(Reduction.Kind.SUM, range, total)
                        : Algebra.choose(range.isNonEmpty(), total.times(range.length()), Constant.ZERO);
            }
        }
        return total;
    }

    private static Node over(Reduction.Kind kind, Range range, Node body) {
        return new Reduction(kind, List.of(range), Constant.ONE, body, Span.NONE);
    }
}
