package dev.thalweg.compiler.rewrite;

import static dev.thalweg.compiler.ir.Algebra.choose;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.Map;

/**
 * Makes a model test each index and each range's end as it runs, if one is invalid in a branch that the unknowns
 * choose.
 */
public final class IndexGuards {
    /** No program reserves room in this array, so reading it throws. */
    private static final Node FAULT = Array.scratch("fault").at(Constant.ZERO);

    private IndexGuards() {}

    public static Formulation apply(Formulation formulation) {
        return formulation.withFormulas((site, formula) ->
                new Rewriter(node -> choose(isValid(node, site), node, FAULT)).rewrite(formula));
    }

    private static Node isValid(Node node, Formulation.Site site) {
        if (node instanceof Reduction reduction) {
            return hasWholeEnds(reduction.ranges());
        }
        if (!(node instanceof Element element)) {
            return Constant.ONE;
        }
        Array array = element.array();
        Node valid = isComputed(element, site);
        for (int dimension = 0; dimension < array.rank(); dimension++) {
            Node index = element.operand(dimension);
            Node offset = index.minus(Positions.first(array, dimension));
            valid = both(valid, both(isWhole(index), Positions.isWithin(offset, Positions.length(array, dimension))));
        }
        return valid;
    }

    /** The later ranges are tested at each step of the first, since they may use its counter. */
    private static Node hasWholeEnds(List<Range> ranges) {
        Range first = ranges.get(0);
        Node whole = both(isWhole(first.first()), isWhole(first.last()));
        if (ranges.size() == 1) {
            return whole;
        }
        Counter step = first.counter().fresh();
        Node rest = Rewriter.substitute(hasWholeEnds(ranges.subList(1, ranges.size())), Map.of(first.counter(), step));
        Node faults = new Reduction(
                Reduction.Kind.SUM,
                List.of(new Range(step, first.first(), first.last())),
                Constant.ONE,
                Operator.NOT.of(rest),
                Span.NONE);
        return both(whole, Operator.EQUAL.of(faults, Constant.ZERO));
    }

    private static Node isComputed(Element element, Formulation.Site site) {
        Array array = element.array();
        Array defined = site.let();
        if (defined == null || site.group().positionOf(array) < 0) {
            return Constant.ONE;
        }
        if (array.equals(defined)) {
            return Operator.LESS.of(Positions.of(element), Positions.of(array.current()));
        }
        Operator relation = site.group().comesBefore(array, defined) ? Operator.LESS_OR_EQUAL : Operator.LESS;
        return relation.of(element.operand(0), site.group().steps().counter());
    }

    private static Node isWhole(Node number) {
        return Operator.EQUAL.of(Operator.MODULO.of(number, Constant.ONE), Constant.ZERO);
    }

    private static Node both(Node first, Node second) {
        return choose(first, second, Constant.ZERO);
    }
}
