package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.PartialSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Moves a short sum outside the long loop around it, so that the long one can run on vectors. If the sum is all that
 * the loop adds up, the two change places. Otherwise it becomes a let, to whose elements each step adds a term.
 */
final class Interchange extends NestPass {
    /** A row of this many unknowns is read faster along itself than across, and so is any that an index picks. */
    private static final int SHORTEST_VECTOR_ROW = 2 * PartialSums.COUNT;

    Interchange(TripCounts counts) {
        super(counts);
    }

    @Override
    Node visit(Node node, Place place) {
        if (!node.is(Reduction.Kind.SUM) || !node.varies()) {
            return descend(node, place);
        }
        Reduction sum = (Reduction) node;
        Optional<Reduction> inner = shortSums(sum.body(), sum.ranges().get(0));
        if (inner.isPresent()) {
            Node swapped = rewrite(
                    sumOf(sum.ranges(), inner.get().body()),
                    place.within(inner.get().ranges()));
            return sumOf(inner.get().ranges(), swapped);
        }
        boolean differsByStep = !place.loops().isEmpty()
                && node.counters().contains(place.innermost().counter());
        return (differsByStep ? shortSums(sum, place.innermost()) : Optional.<Reduction>empty())
                .filter(unused -> canBeStored(sum, place))
                .<Node>map(terms -> store(
                        rewriteTerms(terms, place.usedBy(sum)), place.usedBy(sum), Declaration.Evaluation.BY_TERM))
                .orElseGet(() -> descend(node, place));
    }

    /** The short sums that are nested directly at a node, as one; empty unless they had better be outside the loop. */
    private Optional<Reduction> shortSums(Node node, Range loop) {
        List<Range> ranges = new ArrayList<>();
        Node body = node;
        while (body.is(Reduction.Kind.SUM)) {
            Optional<Range> range = counts.literal(((Reduction) body).ranges().get(0), TripCounts.SHORT);
            if (range.isEmpty()) {
                return Optional.empty();
            }
            ranges.add(range.get());
            body = ((Reduction) body).term();
        }
        return !ranges.isEmpty() && pays(body, loop, ranges.get(ranges.size() - 1), counts)
                ? Optional.of(sumOf(ranges, body))
                : Optional.empty();
    }

    /** Whether a formula is computed faster along {@code outer} than along a short inner range with literal ends. */
    static boolean pays(Node formula, Range outer, Range inner, TripCounts counts) {
        Set<Node> nodes = Nodes.under(formula, Node::varies);
        return counts.hasAtLeast(outer, TripCounts.LONG)
                && nodes.stream().allMatch(node -> !(node instanceof Reduction fold) || isShort(fold, counts))
                && nodes.stream()
                        .filter(node -> readsRows(node, outer, inner))
                        .allMatch(row -> LinearForm.stepsThroughArray(row, outer.counter())
                                && !counts.hasAtLeast(inner, SHORTEST_VECTOR_ROW));
    }

    private static boolean isShort(Reduction fold, TripCounts counts) {
        return fold.ranges().stream().allMatch(range -> counts.stepsUpTo(range, TripCounts.SHORT) > 0);
    }

    /** Only a constant can be laid out anew at no cost to each evaluation. */
    private static boolean readsRows(Node node, Range outer, Range inner) {
        return node instanceof Element
                && node.varies()
                && node.counters().contains(outer.counter())
                && !node.operands().isEmpty()
                && LinearForm.of(node.operand(node.operands().size() - 1)).stride(inner.counter()) != 0
                && !node.operand(node.operands().size() - 1).counters().contains(outer.counter());
    }
}
