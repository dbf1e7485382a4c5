package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Fold;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Writes out reductions of a few steps. The loop around them becomes an innermost one, which can run on vectors, and
 * what their terms have in common is computed once.
 */
final class Unrolling extends NestPass {
    /** So few steps are written out in any place; more only inside a long loop. */
    static final int FEW = 8;

    /** The coordinates of a point or the parts of a tensor share so much work that a large formula is worth it. */
    private static final int VERY_FEW = 4;

    private static final int MOST_NODES_OF_VERY_FEW = 2400;
    private static final int MOST_NODES = 400;

    private final int mostSteps;

    /** The sums and products so far. One whose operands are swapped is the same number, and becomes the same node. */
    private final Set<Node> commutative = new HashSet<>();

    Unrolling(TripCounts counts, int mostSteps) {
        super(counts);
        this.mostSteps = mostSteps;
    }

    @Override
    Node visit(Node node, Place place) {
        Node rewritten = descend(node, place);
        // A constant of one loop or none is better left whole, for Precomputation to store.
        if (!(rewritten instanceof Reduction reduction)
                || (!node.varies() && place.loops().size() < 2)) {
            return rewritten;
        }
        boolean isInLongLoop = mostSteps > FEW
                && !place.loops().isEmpty()
                && counts.isAtLeast(place.typicalInnermostSteps(), TripCounts.SHORT);
        if (reduction.ranges().size() > 1 || !reduction.filter().is(1)) {
            return rewritten;
        }
        return instances(reduction.body(), reduction.ranges().get(0), isInLongLoop ? mostSteps : FEW, place)
                .map(terms -> combine(reduction.kind(), terms))
                .orElseGet(() -> withLiteralEnds(reduction));
    }

    /** Later passes then see that the loop is short. */
    private Node withLiteralEnds(Reduction loop) {
        return counts.literal(loop.ranges().get(0), mostSteps)
                .map(range -> new Reduction(loop.kind(), List.of(range), loop.filter(), loop.body(), loop.span()))
                .orElse(loop);
    }

    /** A formula in each step of a range; empty if there are too many, or if they would be large or hold loops. */
    Optional<List<Node>> instances(Node formula, Range range, int most, Place place) {
        Set<Node> nodes = Nodes.under(formula);
        int steps =
                loopsOf(nodes).allMatch(loop -> dependsOn(loop, range.counter())) ? counts.stepsUpTo(range, most) : 0;
        if (steps == 0 || isTooLarge(steps, (long) steps * countDependent(nodes, range.counter()))) {
            return Optional.empty();
        }
        Node first = counts.literal(range, most).orElse(range).first();
        List<Node> instances = new ArrayList<>();
        Set<Node> all = new HashSet<>();
        for (int step = 0; step < steps; step++) {
            Rewriter substitution = new Rewriter(this::simplified);
            substitution.replace(range.counter(), first.plus(step));
            Node instance = substitution.rewrite(formula);
            instances.add(loopsOf(nodes).findAny().isPresent() ? rewrite(instance, place) : instance);
            all.addAll(Nodes.under(instances.get(step)));
        }
        return loopsOf(all).findAny().isPresent() || isTooLarge(steps, all.size())
                ? Optional.empty()
                : Optional.of(instances);
    }

    /** Indices don't count, since they become offsets. */
    private static long countDependent(Set<Node> nodes, Counter counter) {
        return nodes.stream()
                .filter(node -> (node.varies() || node instanceof Element)
                        && node.counters().contains(counter))
                .count();
    }

    private static boolean isTooLarge(int steps, long nodes) {
        return nodes > (steps <= VERY_FEW ? MOST_NODES_OF_VERY_FEW : MOST_NODES);
    }

    private static Stream<Reduction> loopsOf(Set<Node> nodes) {
        return nodes.stream()
                .filter(node -> node instanceof Reduction && node.varies())
                .map(Reduction.class::cast);
    }

    /** Such a loop, as in a triangle, may be written out once the counter is a number. */
    private static boolean dependsOn(Reduction loop, Counter counter) {
        Set<Counter> used = loop.ranges().get(0).length().counters();
        return used.equals(counter.counters());
    }

    /** Gives equal elements equal indices, and drops what a literal decides. No value changes by a bit. */
    private Node simplified(Node written) {
        Node node = Algebra.folded(written);
        if (node instanceof Element) {
            return node.withOperands(
                    node.operands().stream().map(Unrolling::inLowestTerms).toList());
        }
        if (node.is(Operator.MULTIPLY)
                && node.operands().stream().anyMatch(factor -> factor.is(1) || factor.is(-1))
                && node.operands().stream().noneMatch(factor -> factor.is(0))) {
            return node.operand(0).times(node.operand(1));
        }
        if (!node.is(Operator.MULTIPLY) && !node.is(Operator.ADD)) {
            return node;
        }
        Node swapped = node.withOperands(List.of(node.operand(1), node.operand(0)));
        if (commutative.contains(swapped)) {
            return swapped;
        }
        commutative.add(node);
        return node;
    }

    private static Node inLowestTerms(Node index) {
        LinearForm form = LinearForm.of(index);
        return form.divisor() == 1 ? form.toNode() : index;
    }

    private static Node combine(Reduction.Kind kind, List<Node> terms) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        return switch (kind) {
            case SUM -> Algebra.sum(terms);
            case PROD ->
                terms.stream()
                        .reduce((soFar, term) -> new Apply(Operator.MULTIPLY, List.of(soFar, term), Span.NONE))
                        .orElseThrow();
            case MIN, MAX -> new Apply(kind.combiner(), terms, Span.NONE);
            case LOGSUMEXP -> {
                Node shift =
                        Fold.shiftFor(Operator.SURROGATE.of(new Apply(Operator.MAX, terms, Span.NONE), Constant.ZERO));
                List<Node> scaled = terms.stream()
                        .map(term -> Operator.EXP.of(term.minus(shift)))
                        .toList();
                yield shift.plus(Operator.LOG.of(Algebra.sum(scaled)));
            }
        };
    }
}
