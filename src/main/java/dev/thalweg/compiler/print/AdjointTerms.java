package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Passes the objective's derivative down through loops to the elements, and keeps the terms that each array gets. */
final class AdjointTerms {
    private final Sizes sizes;
    private final Map<Array, List<Range>> ranges = new HashMap<>();
    private final Map<Array, List<Node>> terms = new HashMap<>();

    AdjointTerms(Sizes sizes) {
        this.sizes = sizes;
    }

    /** What the derivative by an element is the sum of, in the counters of {@link #rangesOf}. */
    List<Node> termsOf(Array array) {
        return terms.computeIfAbsent(array, absent -> new ArrayList<>());
    }

    /** The array's ranges, with counters that occur nowhere in the model. */
    List<Range> rangesOf(Array array) {
        return ranges.computeIfAbsent(array, absent -> {
            List<Range> declared = new ArrayList<>(array.ranges());
            for (int dimension = declared.size(); dimension < array.rank(); dimension++) {
                declared.add(
                        new Range(new Counter("_", Span.NONE), Constant.ONE, new Length(array, dimension, Span.NONE)));
            }
            return renamed(declared, new HashMap<>());
        });
    }

    /** @param weight the objective's derivative by the node */
    void spread(Node node, Node weight, LoopNest scope) {
        Slopes.of(node).forEach((input, slope) -> {
            LoopNest guarded = scope;
            for (Node guard : input.guards()) {
                guarded = Raw.where(guarded, guard);
            }
            Node amount = Raw.times(weight, slope);
            if (input.node() instanceof Element element) {
                Array array = element.array();
                Node term = Gathering.received(guarded, element, Tidy.of(amount), rangesOf(array), sizes);
                if (!term.is(0)) {
                    termsOf(array).add(term);
                }
            } else {
                spread((Reduction) input.node(), input.node(), amount, guarded);
            }
        });
    }

    /** @param value the shortest way to write the reduction's value */
    void spread(Reduction reduction, Node value, Node weight, LoopNest scope) {
        // The weight may hold this very reduction, whose counters must stay bound there.
        Map<Counter, Counter> fresh = new HashMap<>();
        LoopNest inner = scope;
        for (Range range : renamed(reduction.ranges(), fresh)) {
            inner = inner.within(range);
        }
        Substitution renaming = new Substitution(fresh, sizes);
        inner = Raw.where(inner, renaming.apply(reduction.filter()));
        Node body = renaming.apply(reduction.body());
        switch (reduction.kind()) {
            case SUM -> spread(body, weight, inner);
            case PROD -> spread(body, Raw.times(weight, otherFactors(reduction, fresh)), inner);
            case LOGSUMEXP -> spread(body, Raw.times(weight, Operator.EXP.of(body.minus(value))), inner);
            case MIN, MAX -> {
                Node attains = Raw.apply(Operator.EQUAL, reduction.body(), value);
                Node ties = new Reduction(
                        Reduction.Kind.SUM, reduction.ranges(), reduction.filter(), attains, reduction.span());
                spread(body, Raw.over(weight, ties), Raw.where(inner, Raw.apply(Operator.EQUAL, body, value)));
            }
        }
    }

    private static Node otherFactors(Reduction product, Map<Counter, Counter> omitted) {
        Node isOther = Constant.ZERO;
        for (int at = product.ranges().size() - 1; at >= 0; at--) {
            Counter counter = product.ranges().get(at).counter();
            Node differs = Raw.apply(Operator.NOT_EQUAL, counter, omitted.getOrDefault(counter, counter));
            isOther = isOther.is(0) ? differs : Algebra.choose(differs, Constant.ONE, isOther);
        }
        Node filter = Raw.and(Raw.truth(product.filter()), isOther);
        return new Reduction(Reduction.Kind.PROD, product.ranges(), filter, product.body(), product.span());
    }

    private List<Range> renamed(List<Range> ranges, Map<Counter, Counter> fresh) {
        List<Range> renamed = new ArrayList<>();
        for (Range range : ranges) {
            Substitution outer = new Substitution(fresh, sizes);
            Counter counter = new Counter(range.counter().name(), Span.NONE);
            renamed.add(new Range(counter, outer.apply(range.first()), outer.apply(range.last())));
            fresh.put(range.counter(), counter);
        }
        return renamed;
    }
}
