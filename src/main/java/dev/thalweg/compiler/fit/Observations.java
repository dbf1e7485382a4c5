package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.ir.Root;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An objective as a sum with one term for each observation. Sums over the same ranges go together step by step, and
 * what stands outside them, such as n log σ or a penalty, is shared out evenly. So no spelling changes the terms.
 *
 * @param terms the weight of each only tells whether it counts; the expression is the whole term
 */
public record Observations(List<Terms.Weighted> terms) {
    /** Empty if the objective is a single term. */
    static Optional<Observations> of(Node minimized) {
        Splitter splitter = new Splitter();
        splitter.collect(minimized, UnaryOperator.identity());
        return splitter.observations();
    }

    /** How many have a weight that isn't 0. */
    public Node count() {
        return Algebra.sum(
                terms.stream().map(term -> term.scope().total(counts(term))).toList());
    }

    private static Node counts(Terms.Weighted term) {
        return Operator.NOT_EQUAL.of(term.weight(), Constant.ZERO);
    }

    /** The sum of the terms' squares, whose Gauss-Newton matrix is 2 Σ gₖgₖᵀ for their gradients gₖ. */
    public Node sumOfSquares() {
        return Algebra.sum(terms.stream()
                .map(term -> new Root(term.scope(), term.expression().squared()).total())
                .toList());
    }

    private static final class Splitter {
        /** The sums over some ranges, as one. */
        private record Sum(List<Range> ranges, Node filter, Node body) {}

        private final Effort effort = new Effort();
        private final List<Sum> sums = new ArrayList<>();
        private final List<Node> outside = new ArrayList<>();

        void collect(Node node, UnaryOperator<Node> scaled) {
            effort.spend(1);
            if (!node.varies()) {
                return;
            }
            if (node.isSum()) {
                collect(node.operand(0), scaled);
                collect(node.operand(1), node.is(Operator.ADD) ? scaled : term -> scaled.apply(term.negated()));
            } else if (node.is(Operator.NEGATE)) {
                collect(node.operand(0), term -> scaled.apply(term.negated()));
            } else if (node.is(Operator.DIVIDE)
                    && (holdsSum(node.operand(0)) || !node.operand(1).varies())) {
                collect(node.operand(0), term -> scaled.apply(term.over(node.operand(1))));
            } else if (node.is(Operator.MULTIPLY)
                    && (holdsSum(node)
                            || !node.operand(0).varies()
                            || !node.operand(1).varies())) {
                int side = (holdsSum(node.operand(0)) || !node.operand(1).varies()) ? 0 : 1;
                collect(node.operand(side), term -> scaled.apply(term.times(node.operand(1 - side))));
            } else if (isVaryingSum(node)) {
                add((Reduction) node, scaled);
            } else {
                outside.add(scaled.apply(node));
            }
        }

        private static boolean isVaryingSum(Node node) {
            return node.varies() && node.is(Reduction.Kind.SUM);
        }

        private boolean holdsSum(Node node) {
            effort.spend(1);
            if (node.is(Operator.DIVIDE) || node.is(Operator.NEGATE)) {
                return holdsSum(node.operand(0));
            }
            if (node.isSum() || node.is(Operator.MULTIPLY)) {
                return holdsSum(node.operand(0)) || holdsSum(node.operand(1));
            }
            return isVaryingSum(node);
        }

        private void add(Reduction outer, UnaryOperator<Node> scaled) {
            List<Range> ranges = new ArrayList<>(outer.ranges());
            Reduction sum = outer;
            while (sum.filter().is(1) && isVaryingSum(sum.body())) {
                sum = (Reduction) sum.body();
                ranges.addAll(sum.ranges());
            }
            Node body = scaled.apply(sum.body());
            for (int at = 0; at < sums.size(); at++) {
                Sum earlier = sums.get(at);
                Map<Node, Node> counters = sameCounters(ranges, earlier.ranges());
                if (counters != null) {
                    sums.set(
                            at,
                            merged(
                                    earlier,
                                    Rewriter.substitute(sum.filter(), counters),
                                    Rewriter.substitute(body, counters)));
                    return;
                }
            }
            sums.add(new Sum(ranges, sum.filter(), body));
        }

        /** Null unless the ranges are the same but for their counters. */
        private static @Nullable Map<Node, Node> sameCounters(List<Range> own, List<Range> others) {
            Map<Node, Node> counters = new HashMap<>();
            for (int at = 0; at < own.size() && own.size() == others.size(); at++) {
                if (!Rewriter.substitute(own.get(at).first(), counters)
                                .equals(others.get(at).first())
                        || !Rewriter.substitute(own.get(at).last(), counters)
                                .equals(others.get(at).last())) {
                    return null;
                }
                counters.put(own.get(at).counter(), others.get(at).counter());
            }
            return counters.isEmpty() ? null : counters;
        }

        private static Sum merged(Sum earlier, Node filter, Node body) {
            return filter.equals(earlier.filter())
                    ? new Sum(earlier.ranges(), filter, earlier.body().plus(body))
                    : new Sum(
                            earlier.ranges(),
                            Algebra.choose(earlier.filter(), Constant.ONE, filter),
                            Algebra.choose(earlier.filter(), earlier.body(), Constant.ZERO)
                                    .plus(Algebra.choose(filter, body, Constant.ZERO)));
        }

        Optional<Observations> observations() {
            if (sums.isEmpty()) {
                return Optional.of(new Observations(outside.stream()
                                .map(term -> new Terms.Weighted(LoopNest.OUTERMOST, Constant.ONE, term))
                                .toList()))
                        .filter(found -> outside.size() > 1);
            }
            boolean anyReadsData = sums.stream().anyMatch(sum -> Fit.readsData(sum.body()));
            List<Terms.Weighted> terms = new ArrayList<>();
            for (Sum sum : sums) {
                LoopNest scope = LoopNest.OUTERMOST.within(sum.ranges()).where(sum.filter());
                if (anyReadsData && !Fit.readsData(sum.body())) {
                    outside.add(new Root(scope, sum.body()).total());
                } else {
                    terms.add(new Terms.Weighted(
                            scope,
                            Factors.of(sum.body())
                                    .that(factor -> !factor.varies())
                                    .product(),
                            sum.body()));
                }
            }
            return Optional.of(new Observations(outside.isEmpty() ? terms : withShares(terms)));
        }

        private List<Terms.Weighted> withShares(List<Terms.Weighted> terms) {
            // The count stands inside the very loops that it counts, so it needs counters of its own.
            Map<Node, Node> fresh = new HashMap<>();
            terms.forEach(term -> term.scope().counters().forEach(counter -> fresh.put(counter, counter.fresh())));
            Node share = Rewriter.substitute(Algebra.sum(outside).over(new Observations(terms).count()), fresh);
            return terms.stream()
                    .map(term -> new Terms.Weighted(
                            term.scope().where(counts(term)),
                            term.weight(),
                            term.expression().plus(share)))
                    .toList();
        }
    }
}
