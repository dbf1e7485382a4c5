package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names the parts of a model that its derivatives would repeat: inner reductions, and long operands. What stands in a
 * branch keeps its place, since it may be valid only there.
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

    private final Names names;
    private final Map<Node, Node> named = new HashMap<>();
    private final List<Declaration.Let> lets = new ArrayList<>();
    private final List<Declaration.Let> added = new ArrayList<>();
    private final Node objective;
    private @Nullable Array unfinished;

    SharedParts(Formulation formulation, Names names) {
        this.names = names;
        for (Declaration.Let let : formulation.lets()) {
            unfinished = let.array();
            Node formula = let.formula() instanceof Reduction whole
                    ? inside(whole, let.array().ranges(), Place.LINEAR)
                    : visit(let.formula(), let.array().ranges(), Place.LINEAR);
            lets.add(new Declaration.Let(let.array(), formula));
        }
        unfinished = null;
        objective = visit(formulation.objective(), List.of(), Place.LINEAR);
    }

    Node objective() {
        return objective;
    }

    /** The model's lets and the new ones, each before its uses. */
    List<Declaration.Let> lets() {
        return lets;
    }

    List<Declaration.Let> added() {
        return added;
    }

    /** @param loops the enclosing ranges over which an array may be declared */
    private Node visit(Node node, List<Range> loops, Place place) {
        if (node instanceof Reduction reduction) {
            boolean linear = place == Place.LINEAR && reduction.kind() == Reduction.Kind.SUM;
            Node visited = inside(reduction, loops, Place.LINEAR);
            return linear ? visited : name(visited, loops);
        }
        if (!(node instanceof Apply)) {
            return node;
        }
        List<Node> operands = new ArrayList<>();
        for (int position = 0; position < node.operands().size(); position++) {
            Node operand = visit(node.operand(position), loops, placeOf(node, position, place));
            operands.add(node.is(Operator.POWER) && isResidualOfFit(operand) ? name(operand, loops) : operand);
        }
        Node visited = node.withOperands(operands);
        return place == Place.OPERAND && visited.size() > LONGEST_UNNAMED ? name(visited, loops) : visited;
    }

    /** A sum in a loop that is no short one, and that the line of each of several scalars would repeat. */
    private static boolean isResidualOfFit(Node node) {
        return Raw.isSum(node)
                && !node.counters().isEmpty()
                && node.size() > LONGEST_UNNAMED / 4
                && Nodes.under(node).stream()
                                .filter(part -> part.varies() && part.operands().isEmpty())
                                .count()
                        > 1;
    }

    private static Place placeOf(Node parent, int position, Place place) {
        if (Raw.isSum(parent) || parent.is(Operator.NEGATE)) {
            return place == Place.LINEAR ? place : Place.TERM;
        }
        boolean scales = parent.is(Operator.MULTIPLY) || (parent.is(Operator.DIVIDE) && position == 0);
        return place == Place.LINEAR && scales && !parent.operand(1 - position).varies() ? place : Place.OPERAND;
    }

    private Node inside(Reduction reduction, List<Range> loops, Place place) {
        List<Range> inner = new ArrayList<>();
        if (reduction.filter().is(1)) {
            inner.addAll(loops);
            reduction.ranges().stream()
                    .filter(range -> range.first().counters().isEmpty()
                            && range.last().counters().isEmpty())
                    .forEach(inner::add);
        }
        Node body = visit(reduction.body(), inner, reduction.kind() == Reduction.Kind.SUM ? place : Place.TERM);
        return new Reduction(reduction.kind(), reduction.ranges(), reduction.filter(), body, reduction.span());
    }

    private Node name(Node node, List<Range> loops) {
        List<Range> ranges = loops.stream()
                .filter(range -> node.counters().contains(range.counter()))
                .toList();
        if (ranges.size() < node.counters().size() || (unfinished != null && Nodes.reads(node, unfinished))) {
            return node;
        }
        return named.computeIfAbsent(node, absent -> {
            Array.Role role = node.varies() ? Array.Role.LET : Array.Role.CONSTANT;
            Declaration.Let let = new Declaration.Let(new Array(names.numbered("s"), role, ranges, Span.NONE), node);
            lets.add(let);
            added.add(let);
            return let.array().current();
        });
    }
}
