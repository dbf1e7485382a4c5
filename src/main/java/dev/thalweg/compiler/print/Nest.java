package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.LoopNest.Guard;
import dev.thalweg.compiler.ir.LoopNest.Level;
import dev.thalweg.compiler.ir.LoopNest.Loop;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes loops and guards as sums and conditionals. A guard that bounds a loop's counter narrows that loop, and one
 * that bounds only the element's own index goes outside, where it can become a case.
 */
final class Nest {
    /** A loop of so few steps that picks a formula for each, as over the parts of a state, is written out. */
    private static final int MOST_UNROLLED = 4;

    private final List<Range> outer;
    private final Sizes sizes;
    private final List<Node> outerGuards = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();

    /** @param outer the ranges of the array whose formula this is part of */
    Nest(List<Level> given, List<Range> outer, Sizes sizes) {
        this.outer = outer;
        this.sizes = sizes;
        for (Level level : given) {
            if (!(level instanceof Guard guard) || !absorb(guard.condition())) {
                levels.add(level);
            }
        }
    }

    private boolean absorb(Node condition) {
        if (condition.is(1)) {
            return true;
        }
        for (int at = levels.size() - 1; at >= 0; at--) {
            if (levels.get(at) instanceof Loop loop
                    && condition.counters().contains(loop.range().counter())) {
                Threshold threshold = Threshold.of(condition, loop.range().counter(), sizes);
                Range narrowed = threshold == null ? null : narrowed(loop.range(), threshold, rangesBefore(at));
                if (narrowed != null) {
                    levels.set(at, new Loop(narrowed));
                }
                return narrowed != null;
            }
        }
        for (int dimension = outer.size() - 1; dimension >= 0; dimension--) {
            Threshold threshold = Threshold.of(condition, outer.get(dimension).counter(), sizes);
            if (threshold != null) {
                if (!threshold.alwaysHolds(outer) && !outerGuards.contains(threshold.toNode())) {
                    outerGuards.add(threshold.neverHolds(outer) ? Constant.ZERO : threshold.toNode());
                }
                return true;
            }
        }
        return false;
    }

    private List<Range> rangesBefore(int end) {
        List<Range> ranges = new ArrayList<>(outer);
        for (Level level : levels.subList(0, end)) {
            if (level instanceof Loop loop) {
                ranges.add(loop.range());
            }
        }
        return ranges;
    }

    /** The part of a range in which the threshold holds, if a range can say that without a min or max. */
    private static @Nullable Range narrowed(Range range, Threshold threshold, List<Range> around) {
        List<Range> inside = new ArrayList<>(around);
        inside.add(range);
        if (threshold.alwaysHolds(inside)) {
            return range;
        }
        LinearForm bound = threshold.bound();
        if (bound.divisor() != 1) {
            return null;
        }
        Operator relation = threshold.relation();
        LinearForm first = LinearForm.of(range.first());
        LinearForm last = LinearForm.of(range.last());
        if (relation == Operator.EQUAL) {
            boolean reached = Threshold.isNeverNegative(bound.minus(first), around)
                    && Threshold.isNeverNegative(last.minus(bound), around);
            return reached ? new Range(range.counter(), bound.toNode(), bound.toNode()) : null;
        }
        if (relation == Operator.NOT_EQUAL) {
            relation = bound.equals(first) ? Operator.GREATER : bound.equals(last) ? Operator.LESS : relation;
        }
        if (relation == Operator.GREATER || relation == Operator.GREATER_OR_EQUAL) {
            LinearForm start = bound.plus(relation == Operator.GREATER ? 1 : 0);
            return Threshold.isNeverNegative(start.minus(first), around)
                    ? new Range(range.counter(), start.toNode(), range.last())
                    : null;
        }
        LinearForm end = bound.plus(relation == Operator.LESS ? -1 : 0);
        boolean fromAbove = relation == Operator.LESS || relation == Operator.LESS_OR_EQUAL;
        return fromAbove && Threshold.isNeverNegative(last.minus(end), around)
                ? new Range(range.counter(), range.first(), end.toNode())
                : null;
    }

    Node around(Node amount) {
        Node result = amount;
        // The constant guards just inside the level at hand, which a loop takes as its filter.
        Node filter = Constant.ONE;
        for (int at = levels.size() - 1; at >= 0; at--) {
            if (levels.get(at) instanceof Loop loop) {
                result = sum(loop.range(), filter, result);
                filter = Constant.ONE;
            } else if (levels.get(at) instanceof Guard guard) {
                filter = Raw.and(guard.condition(), filter);
                if (filter.varies()) {
                    result = Raw.when(filter, result);
                    filter = Constant.ONE;
                }
            }
        }
        for (int at = outerGuards.size() - 1; at >= 0; at--) {
            filter = Raw.and(outerGuards.get(at), filter);
        }
        return Raw.when(filter, result);
    }

    private static boolean branchesOn(Range range, Node body) {
        return Nodes.under(body).stream()
                .anyMatch(node -> node instanceof Choice choice
                        && !choice.condition().varies()
                        && choice.condition().counters().equals(Set.of(range.counter())));
    }

    private Node sum(Range range, Node filter, Node body) {
        if (body.is(0) || filter.is(0)) {
            return Constant.ZERO;
        }
        LinearForm steps =
                LinearForm.of(range.last()).minus(LinearForm.of(range.first())).plus(1);
        if (steps.isLiteral() && steps.offset() <= (branchesOn(range, Raw.when(filter, body)) ? MOST_UNROLLED : 1)) {
            List<Node> terms = new ArrayList<>();
            for (int step = 0; step < steps.offset(); step++) {
                Node value = LinearForm.of(range.first()).plus(step).toNode();
                terms.add(Substitution.of(Raw.when(filter, body), range.counter(), value, sizes));
            }
            return Algebra.sum(terms);
        }
        List<Range> ranges = new ArrayList<>(List.of(range));
        if (filter.is(1)
                && body instanceof Reduction inner
                && inner.span().equals(Span.NONE)
                && inner.kind() == Reduction.Kind.SUM) {
            ranges.addAll(inner.ranges());
            return new Reduction(Reduction.Kind.SUM, ranges, inner.filter(), inner.body(), Span.NONE);
        }
        return new Reduction(Reduction.Kind.SUM, ranges, filter, body, Span.NONE);
    }
}
