package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Lets;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A pass that rewrites a model's expressions from the outside in, and knows the loops around each. */
abstract class NestPass {
    /** More conditions would multiply the places from which a shared node is visited. */
    private static final int MOST_CONDITIONS = 3;

    private static final List<Node> UNDECIDED = List.of(Constant.ZERO);

    /**
     * Where an expression stands.
     *
     * @param loops outermost first
     * @param conditions constant ones under which every instance of the loops reaches it
     */
    record Place(List<Range> loops, List<Node> conditions) {
        Place within(List<Range> inner) {
            return new Place(Stream.concat(loops.stream(), inner.stream()).toList(), conditions);
        }

        Place where(Node condition) {
            if (condition.is(1) || conditions.equals(UNDECIDED)) {
                return this;
            }
            boolean isKept =
                    !condition.varies() && condition.counters().isEmpty() && conditions.size() < MOST_CONDITIONS;
            return new Place(
                    loops,
                    isKept
                            ? Stream.concat(conditions.stream(), Stream.of(condition))
                                    .toList()
                            : UNDECIDED);
        }

        Range innermost() {
            return loops.get(loops.size() - 1);
        }

        /** Those of the innermost loop, with each outer counter at its middle. */
        Node typicalInnermostSteps() {
            return TripCounts.typicalSteps(loops, loops.size() - 1);
        }

        /** The loops whose counters an expression uses. */
        List<Range> usedBy(Node node) {
            return loops.stream()
                    .filter(loop -> node.counters().contains(loop.counter()))
                    .toList();
        }
    }

    private record Visit(Node node, Place place) {}

    final TripCounts counts;

    private final List<Declaration> added = new ArrayList<>();
    private final Map<Visit, Node> visited = new HashMap<>();
    private LetGroup group = new LetGroup(List.of(), false);

    NestPass(TripCounts counts) {
        this.counts = counts;
    }

    /** The replacement of a node. A sum has one range by now. To go on into the operands, call {@link #descend}. */
    abstract Node visit(Node node, Place place);

    final Formulation apply(Formulation formulation) {
        return formulation.withFormulas(this::rewrite, added);
    }

    private Node rewrite(Formulation.Site site, Node formula) {
        group = site.group();
        visited.clear();
        Place place = new Place(site.nest().ranges(), List.of());
        for (Node condition : site.nest().conditions()) {
            place = place.where(condition);
        }
        return switch (site.evaluation()) {
            case BY_ELEMENT -> rewrite(formula, place);
            case BY_TERM -> rewriteTerms((Reduction) formula, place.loops());
            case MATRIX_PRODUCT -> formula;
        };
    }

    /** A sum whose loops run outside the last of an array's ranges, with its body rewritten. */
    final Reduction rewriteTerms(Reduction sum, List<Range> ranges) {
        Node body = rewrite(sum.body(), new Place(Lets.loopsByTerm(ranges, sum), List.of()));
        return new Reduction(sum.kind(), sum.ranges(), sum.filter(), body, sum.span());
    }

    final Node rewrite(Node node, Place place) {
        if (node.operands().isEmpty()) {
            return node;
        }
        Node result = visited.get(new Visit(node, place));
        if (result == null) {
            result = visit(
                    node.is(Reduction.Kind.SUM)
                            ? sumOf(((Reduction) node).ranges().subList(0, 1), ((Reduction) node).term())
                            : node,
                    place);
            visited.put(new Visit(node, place), result);
        }
        return result;
    }

    /** The node over its rewritten operands. The ends of ranges stay as they are. */
    final Node descend(Node node, Place place) {
        if (node instanceof Reduction reduction) {
            Place inside = place.within(reduction.ranges());
            return new Reduction(
                    reduction.kind(),
                    reduction.ranges(),
                    rewrite(reduction.filter(), inside),
                    rewrite(reduction.body(), inside.where(reduction.filter())),
                    node.span());
        }
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.operands()) {
            Place own = node instanceof Choice choice && !operands.isEmpty()
                    ? place.where(operands.size() == 1 ? choice.condition() : Operator.NOT.of(choice.condition()))
                    : place;
            operands.add(rewrite(operand, own));
        }
        return operands.equals(node.operands()) ? node : node.withOperands(operands);
    }

    static Reduction sumOf(List<Range> ranges, Node body) {
        return new Reduction(Reduction.Kind.SUM, ranges, Constant.ONE, body, Span.NONE);
    }

    /** Whether an expression reads nothing that the recurrence at hand has yet to compute. */
    final boolean isAvailable(Node node) {
        return !group.recurs() || !group.isReadBy(node);
    }

    /** Whether a node may be computed ahead into an array: its loops are rectangular, and every instance reaches it. */
    final boolean canBeStored(Node node, Place place) {
        return isAvailable(node)
                && (node.varies() || TripCounts.readsOnlyConstants(node))
                && place.conditions().stream().allMatch(counts::holds)
                && place.loops().stream().allMatch(loop -> counts.hasAtLeast(loop, 1))
                && counts.affords(place.usedBy(node));
    }

    /** Declares an array of a formula's values, ahead of the formula at hand, and returns its current element. */
    final Element store(Node formula, List<Range> ranges, Declaration.Evaluation evaluation) {
        Array array =
                new Array("stored", formula.varies() ? Array.Role.LET : Array.Role.CONSTANT, ranges, formula.span());
        added.add(
                formula.varies()
                        ? new Declaration.Let(array, formula, evaluation)
                        : new Declaration.Parameter(array, new Initializer.Formula(formula), false));
        return array.current();
    }
}
