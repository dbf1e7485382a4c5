package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.PartialSums;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Gives a loop that walks down the columns of an array, as in {@code p[b, 1]} or {@code d[k, j]} for each {@code k}, a
 * copy in which those elements are consecutive. A constant is copied once for a binding; anything else only if it is
 * read many times.
 */
final class ColumnCopies extends NestPass {
    private static final int LEAST_STEPS = 2 * PartialSums.COUNT;
    private static final int LEAST_READS_OF_AN_ELEMENT = 8;

    /** A copy of a constant costs only memory, which a loop that reads little of it doesn't justify. */
    private static final double LEAST_SHARE_OF_A_CONSTANT = 0.25;

    /** @param fixed by dimension, the indices that are the same in every instance */
    private record Columns(Array array, int walked, Map<Integer, Node> fixed) {}

    private final Map<Columns, Array> copies = new HashMap<>();

    ColumnCopies(TripCounts counts) {
        super(counts);
    }

    @Override
    Node visit(Node node, Place place) {
        Node rewritten = descend(node, place);
        return rewritten instanceof Element element
                        && element.array().rank() > 1
                        && !place.loops().isEmpty()
                        && isAvailable(node)
                ? columnsOf(element, place)
                        .flatMap(columns -> inCopy(element, columns, place))
                        .orElse(rewritten)
                : rewritten;
    }

    private Optional<Columns> columnsOf(Element element, Place place) {
        Counter counter = place.innermost().counter();
        int last = element.array().rank() - 1;
        int[] moving = IntStream.rangeClosed(0, last)
                .filter(dimension -> element.operand(dimension).counters().contains(counter))
                .toArray();
        if (moving.length != 1
                || moving[0] == last
                || LinearForm.of(element.operand(moving[0])).stride(counter) != 1
                || !counts.isAtLeast(place.typicalInnermostSteps(), LEAST_STEPS)) {
            return Optional.empty();
        }
        Map<Integer, Node> fixed = new HashMap<>();
        for (int dimension = 0; dimension <= last; dimension++) {
            if (isValid(element.operand(dimension), rangeOf(element.array(), dimension))) {
                fixed.put(dimension, element.operand(dimension));
            }
        }
        return Optional.of(new Columns(element.array(), moving[0], fixed));
    }

    /** An index in a branch that is never taken may be anything. */
    private boolean isValid(Node index, Range range) {
        return counts.holds(Operator.LESS_OR_EQUAL.of(range.first(), index))
                && counts.holds(Operator.LESS_OR_EQUAL.of(index, range.last()))
                && counts.holds(Operator.EQUAL.of(Operator.FLOOR.of(index), index));
    }

    private static Range rangeOf(Array array, int dimension) {
        Node last = array.ranges().isEmpty()
                ? Positions.length(array, dimension)
                : array.ranges().get(dimension).last();
        return new Range(new Counter("_", Span.NONE), Positions.first(array, dimension), last);
    }

    private Optional<Node> inCopy(Element element, Columns columns, Place place) {
        List<Range> all = IntStream.range(0, element.array().rank())
                .mapToObj(dimension -> rangeOf(element.array(), dimension))
                .toList();
        List<Integer> kept =
                Transposition.withLast(IntStream.range(0, all.size()).boxed().toList(), columns.walked()).stream()
                        .filter(dimension -> !columns.fixed().containsKey(dimension))
                        .toList();
        List<Range> ranges = kept.stream().map(all::get).toList();
        Node reads = TripCounts.typicalSteps(place.loops(), 0).over(TripCounts.typicalSteps(ranges, 0));
        if (!copies.containsKey(columns)
                && !counts.isAtLeast(reads, element.varies() ? LEAST_READS_OF_AN_ELEMENT : LEAST_SHARE_OF_A_CONSTANT)) {
            return Optional.empty();
        }
        Node source = element.withOperands(IntStream.range(0, all.size())
                .mapToObj(dimension -> columns.fixed()
                        .getOrDefault(dimension, all.get(dimension).counter()))
                .toList());
        Array copy = copies.computeIfAbsent(
                columns,
                same -> store(source, ranges, Declaration.Evaluation.BY_ELEMENT).array());
        return Optional.of(new Element(copy, kept.stream().map(element::operand).toList(), element.span()));
    }
}
