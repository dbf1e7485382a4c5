package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the parts of a model that its derivatives would repeat: inner reductions, and long operands. What stands in a
 * branch, under a filter or in a loop that may never run keeps its place, since it may be valid only there.
 */
final class SharedParts {
    private static final int LONGEST_UNNAMED = 64;

    private enum Place {
        /** Reached by adding and scaling alone, so that no derivative needs its value. */
        LINEAR,
        /** One term of a sum whose value is needed. */
        TERM,
        OPERAND
    }

    private final UsedNames names;
    private final Map<Node, Node> named = new HashMap<>();
    private final List<LetGroup> groups = new ArrayList<>();
    private final List<Declaration.Let> added = new ArrayList<>();
    private final Node objective;
    private final Sizes sizes;
    private @Nullable LetGroup unfinished;

    /**
     * @param ranges the enclosing ranges over which an array may be declared
     * @param doubtful the counters of enclosing loops that may never run, so that a part without them can't leave them
     */
    private record Loops(List<Range> ranges, Set<Counter> doubtful) {
        static final Loops NONE = new Loops(List.of(), Set.of());
    }

    SharedParts(Formulation formulation, UsedNames names, Sizes sizes) {
        this.names = names;
        this.sizes = sizes;
        for (LetGroup group : formulation.groups()) {
            unfinished = group;
            List<Declaration.Let> members = new ArrayList<>();
            for (Declaration.Let let : group.members()) {
                Loops loops = within(Loops.NONE, let.array().ranges());
                members.add(new Declaration.Let(
                        let.array(),
                        let.formula() instanceof Reduction whole
                                ? inside(whole, loops)
                                : visit(let.formula(), loops, Place.LINEAR)));
            }
            groups.add(new LetGroup(members, group.recurs()));
        }
        unfinished = null;
        objective = visit(formulation.objective(), Loops.NONE, Place.LINEAR);
    }

    Node objective() {
        return objective;
    }

    /** The model's lets and the new ones, each before its uses. */
    List<LetGroup> groups() {
        return groups;
    }

    List<Declaration.Let> added() {
        return added;
    }

    private Node visit(Node node, Loops loops, Place place) {
        if (node instanceof Reduction reduction) {
            boolean linear = place == Place.LINEAR && reduction.kind() == Reduction.Kind.SUM;
            Node visited = inside(reduction, loops);
            return linear ? visited : name(visited, loops);
        }
        if (!(node instanceof Apply)) {
            return node;
        }
        List<Node> operands = new ArrayList<>();
        for (int position = 0; position < node.operands().size(); position++) {
            Node operand = visit(node.operand(position), loops, placeOf(node, position, place));
            operands.add(node.is(Operator.POWER) && isRepeatedByScalars(operand) ? name(operand, loops) : operand);
        }
        Node visited = node.withOperands(operands);
        return place == Place.OPERAND && visited.size() > LONGEST_UNNAMED ? name(visited, loops) : visited;
    }

    /** A sum in a loop that is no short one, and that the line of each of several scalars would repeat. */
    private static boolean isRepeatedByScalars(Node node) {
        return node.isSum()
                && !node.counters().isEmpty()
                && node.size() > LONGEST_UNNAMED / 4
                && Nodes.under(node).stream()
                                .filter(part -> part.varies() && part.operands().isEmpty())
                                .count()
                        > 1;
    }

    private static Place placeOf(Node parent, int position, Place place) {
        if (parent.isSum() || parent.is(Operator.NEGATE)) {
            return place == Place.LINEAR ? place : Place.TERM;
        }
        boolean scales = parent.is(Operator.MULTIPLY) || (parent.is(Operator.DIVIDE) && position == 0);
        return place == Place.LINEAR && scales && !parent.operand(1 - position).varies() ? place : Place.OPERAND;
    }

    private Node inside(Reduction reduction, Loops loops) {
        if (!reduction.filter().is(1)) {
            return reduction;
        }
        Node body = visit(
                reduction.body(),
                within(loops, reduction.ranges()),
                reduction.kind() == Reduction.Kind.SUM ? Place.LINEAR : Place.TERM);
        return new Reduction(reduction.kind(), reduction.ranges(), reduction.filter(), body, reduction.span());
    }

    private Loops within(Loops outer, List<Range> inner) {
        List<Range> ranges = new ArrayList<>(outer.ranges());
        Set<Counter> doubtful = new HashSet<>(outer.doubtful());
        for (Range range : inner) {
            if (sizes.value(range.isNonEmpty()) != 1
                    && !Threshold.isNeverNegative(LinearForm.of(range.length()).plus(-1), ranges)) {
                doubtful.add(range.counter());
            }
            if (range.length().counters().isEmpty()) {
                ranges.add(range);
            }
        }
        return new Loops(ranges, doubtful);
    }

    private Node name(Node node, Loops loops) {
        List<Range> ranges = loops.ranges().stream()
                .filter(range -> node.counters().contains(range.counter()))
                .toList();
        if (ranges.size() < node.counters().size()
                || !node.counters().containsAll(loops.doubtful())
                || (unfinished != null && unfinished.isReadBy(node))) {
            return node;
        }
        return named.computeIfAbsent(node, absent -> {
            Array.Role role = node.varies() ? Array.Role.LET : Array.Role.CONSTANT;
            Declaration.Let let = new Declaration.Let(new Array(names.numbered("s"), role, ranges, Span.NONE), node);
            groups.add(new LetGroup(List.of(let), false));
            added.add(let);
            return let.array().current();
        });
    }
}
