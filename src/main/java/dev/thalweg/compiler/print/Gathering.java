package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.LoopNest.Guard;
import dev.thalweg.compiler.ir.LoopNest.Level;
import dev.thalweg.compiler.ir.LoopNest.Loop;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Turns "each step of these loops adds an amount to {@code x[2*k - 1]}" into what {@code x[i]} receives. An index is
 * solved for a loop's counter where it can be, which removes that loop. Otherwise the loop stays, and keeps the steps
 * at which the index is {@code i}.
 */
final class Gathering {
    private final List<Level> levels;
    private final List<Node> indices;
    private final Sizes sizes;
    private Node amount;

    private Gathering(LoopNest scope, Element target, Node amount, Sizes sizes) {
        this.levels = new ArrayList<>(scope.levels());
        this.indices = new ArrayList<>(target.operands());
        this.amount = amount;
        this.sizes = sizes;
    }

    /** What the element at the counters of {@code ranges} receives. */
    static Node received(LoopNest scope, Element target, Node amount, List<Range> ranges, Sizes sizes) {
        Gathering gathering = new Gathering(scope, target, amount, sizes);
        for (int dimension = 0; dimension < ranges.size(); dimension++) {
            gathering.match(dimension, ranges.get(dimension).counter());
        }
        // The amount's own conditions come last: they may read elements that are ready only once the index matches.
        LoopNest inner = new LoopNest(gathering.levels);
        Node value = gathering.amount;
        while (value instanceof Choice choice
                && (choice.whenFalse().is(0) || choice.whenTrue().is(0))) {
            boolean inverted = !choice.whenFalse().is(0);
            inner = Raw.where(inner, inverted ? Raw.not(choice.condition()) : choice.condition());
            value = inverted ? choice.whenFalse() : choice.whenTrue();
        }
        return new Nest(inner.levels(), ranges, sizes).around(value);
    }

    private void match(int dimension, Counter wanted) {
        Node index = indices.get(dimension);
        for (int at = levels.size() - 1; at >= 0; at--) {
            if (levels.get(at) instanceof Loop loop
                    && index.counters().contains(loop.range().counter())) {
                if (solve(at, loop.range(), LinearForm.of(index), wanted)) {
                    return;
                }
                break;
            }
        }
        levels.add(new Guard(
                LinearForm.of(index).multiples().keySet().stream().anyMatch(Gathering::readsArray)
                        ? Raw.apply(Operator.EQUAL, index, wanted)
                        : Raw.apply(Operator.EQUAL, wanted, index)));
    }

    /** Solves for the innermost counter of the index, so that the rest of it is known where that loop stood. */
    private boolean solve(int at, Range range, LinearForm index, Counter wanted) {
        long step = index.multipleOf(range.counter());
        LinearForm rest = index.without(range.counter());
        Node others = rest.toNode();
        boolean mayNeedInnerGuards = readsArray(others) && at < levels.size() - 1;
        if (step == 0
                || step % index.divisor() != 0
                || others.counters().contains(range.counter())
                || mayNeedInnerGuards) {
            return false;
        }
        step /= index.divisor();
        levels.remove(at);
        LinearForm distance = LinearForm.of(wanted).minus(rest);
        replace(range.counter(), distance.times(1, step).toNode());

        // Among every step-th index the ends can widen up to the next one, and then often cover the whole array.
        long stride = Math.abs(step);
        LinearForm lowest = LinearForm.of(step > 0 ? range.first() : range.last())
                .times(step, 1)
                .plus(rest);
        LinearForm highest = LinearForm.of(step > 0 ? range.last() : range.first())
                .times(step, 1)
                .plus(rest);
        levels.add(
                at,
                new Guard(Raw.apply(
                        Operator.LESS_OR_EQUAL, wanted, highest.plus(stride - 1).toNode())));
        levels.add(
                at,
                new Guard(Raw.apply(
                        Operator.GREATER_OR_EQUAL,
                        wanted,
                        lowest.plus(1 - stride).toNode())));
        if (stride > 1) {
            long remainder = rest.isLiteral() ? Math.floorMod(rest.offset(), stride) : 0;
            Node dividend = rest.isLiteral() ? wanted : distance.toNode();
            Node actual = Raw.apply(Operator.MODULO, dividend, new Constant(stride));
            levels.add(at, new Guard(Raw.apply(Operator.EQUAL, actual, new Constant(remainder))));
        }
        return true;
    }

    private void replace(Counter counter, Node value) {
        Substitution substitution = new Substitution(Map.of(counter, value), sizes);
        amount = substitution.apply(amount);
        indices.replaceAll(substitution::apply);
        levels.replaceAll(level -> level instanceof Loop loop
                ? new Loop(new Range(
                        loop.range().counter(),
                        substitution.apply(loop.range().first()),
                        substitution.apply(loop.range().last())))
                : new Guard(substitution.apply(((Guard) level).condition())));
    }

    private static boolean readsArray(Node node) {
        return Nodes.under(node).stream()
                .anyMatch(part -> part instanceof Element && !part.operands().isEmpty());
    }
}
