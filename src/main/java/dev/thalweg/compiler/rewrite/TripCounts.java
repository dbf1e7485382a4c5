package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.machine.Supervision;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells the passes how long the loops of one binding are, and keeps what they asked. The model that they make serves
 * every binding that gives the same answers, so they ask for a number only where it is small.
 */
final class TripCounts {
    /** A loop of up to this many steps fills few vectors, and spends most of its time at its ends. */
    static final int SHORT = 32;

    static final int LONG = 2 * SHORT;

    /** An added array may have this many elements, and so many more for each that the model's own arrays have. */
    private static final double SLIGHT_SIZE = 1 << 20;

    private static final double GROWTH = 4;

    private final Interpreter interpreter;
    private final Node largestArray;
    private final Map<Node, Double> answers = new LinkedHashMap<>();

    TripCounts(Formulation formulation, Binding binding) {
        interpreter = new Interpreter(formulation, binding, "", Supervision.NONE);
        largestArray = Algebra.sum(formulation.declarations().stream()
                        .flatMap(TripCounts::arraysOf)
                        .filter(array -> array.rank() > 0)
                        .map(Positions::size)
                        .toList())
                .times(GROWTH)
                .plus(SLIGHT_SIZE);
    }

    private static Stream<Array> arraysOf(Declaration declaration) {
        return declaration instanceof Declaration.Table table && !table.usedAsMatrix()
                ? table.columns().stream().map(Declaration.Column::array)
                : Stream.of(declaration.array());
    }

    /** The questions in order, each with its answer. */
    Map<Node, Double> answers() {
        return answers;
    }

    /** NaN for an expression that the binding alone doesn't decide. */
    double valueOf(Node node) {
        if (node instanceof Constant literal) {
            return literal.value();
        }
        boolean isDecided = node.counters().isEmpty() && readsOnlyConstants(node);
        return isDecided ? answers.computeIfAbsent(node, interpreter::valueOrNaN) : Double.NaN;
    }

    /** The interpreter can't read the tables of {@link Rerolling}, which are no part of a binding. */
    static boolean readsOnlyConstants(Node node) {
        return Nodes.arraysRead(node).stream().allMatch(array -> array.role() == Array.Role.CONSTANT);
    }

    boolean holds(Node condition) {
        return valueOf(Operator.NOT.of(condition)) == 0;
    }

    boolean isAtLeast(Node count, double least) {
        return holds(Operator.LESS_OR_EQUAL.of(new Constant(least), count));
    }

    /** Whether the range is the same wherever it stands, and has so many steps or more. */
    boolean hasAtLeast(Range range, double steps) {
        return isAtLeast(range.length(), steps);
    }

    /** The number of steps, if it is always the same and from 1 to {@code most}; otherwise 0. */
    int stepsUpTo(Range range, int most) {
        Node length = LinearForm.of(range.length()).toNode();
        boolean isShort = holds(Operator.LESS_OR_EQUAL.of(length, new Constant(most)));
        return isShort ? (int) Math.max(0, valueOf(Operator.MAX.of(length, Constant.ZERO))) : 0;
    }

    /** The range with literal ends, if those are always the same and it has from 1 to {@code most} steps. */
    Optional<Range> literal(Range range, int most) {
        int steps = stepsUpTo(range, most);
        double first = steps > 0 ? valueOf(range.first()) : Double.NaN;
        return first == (int) first
                ? Optional.of(new Range(range.counter(), new Constant(first), new Constant(first + steps - 1)))
                : Optional.empty();
    }

    /** The number of instances of the loops from {@code from} on, with each outer counter at its middle. */
    static Node typicalSteps(List<Range> nest, int from) {
        Map<Node, Node> middles = new HashMap<>();
        Node steps = Constant.ONE;
        for (int depth = 0; depth < nest.size(); depth++) {
            Range range = nest.get(depth);
            steps = depth < from ? steps : steps.times(Rewriter.substitute(range.count(), middles));
            Node middle = Operator.FLOOR.of(range.first().plus(range.last()).times(0.5));
            middles.put(range.counter(), Rewriter.substitute(middle, middles));
        }
        return steps;
    }

    /** Whether an array over these ranges is small beside the memory that the model takes anyway. */
    boolean affords(List<Range> ranges) {
        return holds(Operator.LESS_OR_EQUAL.of(typicalSteps(ranges, 0), largestArray));
    }
}
