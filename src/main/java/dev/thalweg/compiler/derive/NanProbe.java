package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Positions;
import dev.thalweg.compiler.lower.Results;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds out whether a derivative must be redone with the rule that zero times infinity is zero. Keeping that rule out
 * of the usual code costs one more pass, a sum of the result, and only for models in which the rule can matter.
 */
public final class NanProbe {
    /** The place in {@link Results#VALUE} of a number that is finite if the rule wasn't needed. */
    public static final int PLACE = 1;

    private NanProbe() {}

    /**
     * The program, followed by the probe.
     *
     * @param suffix that of the unknowns' shadow which holds the result
     * @param followsChainRule whether the program multiplies only the operators' own slopes
     */
    public static List<Statement> append(
            List<Statement> program, Formulation formulation, String suffix, boolean followsChainRule) {
        Block block = new Block();
        Local total = block.variable(Constant.ZERO);
        if (followsChainRule && showsEveryInfinity(formulation)) {
            // A scalar let is computed even if only an empty loop or a branch not taken reads it.
            formulation.lets().stream()
                    .filter(let -> let.array().rank() == 0)
                    .forEach(let -> block.add(total, let.array().current()));
        } else {
            formulation
                    .unknowns()
                    .forEach(
                            unknown -> addElements(block, total, unknown.array().shadow(suffix)));
        }
        block.assign(Results.VALUE.at(new Constant(PLACE)), total);
        List<Statement> extended = new ArrayList<>(program);
        extended.addAll(block.statements());
        return extended;
    }

    private static void addElements(Block block, Local total, Array array) {
        List<Range> ranges = new ArrayList<>();
        for (int dimension = 0; dimension < array.rank(); dimension++) {
            Node first = Positions.first(array, dimension);
            Node last = first.plus(Positions.length(array, dimension)).plus(-1);
            ranges.add(new Range(new Counter("_", array.span()), first, last));
        }
        Node element = array.at(ranges.stream().map(Range::counter).toArray(Node[]::new));
        block.loops(ranges, Order.ASCENDING, body -> body.add(total, element));
    }

    /**
     * Whether every factor of the chain rule is finite once the objective and the scalar lets are. An array may hold an
     * infinity in an element that isn't read, so its formula must have no factors but literals.
     */
    private static boolean showsEveryInfinity(Formulation formulation) {
        return all(formulation.objective(), NanProbe::passesInfinityOn)
                && formulation.lets().stream()
                        .allMatch(let -> all(
                                let.formula(),
                                let.array().rank() == 0 ? NanProbe::passesInfinityOn : NanProbe::hasLiteralSlopes));
    }

    private static boolean all(Node root, Predicate<Node> test) {
        return Nodes.under(root, Node::varies).stream().filter(Node::varies).allMatch(test);
    }

    /** Whether a finite value shows that a node's slopes and all factors below it are finite. */
    private static boolean passesInfinityOn(Node node) {
        if (!(node instanceof Apply apply)) {
            return hasLiteralSlopes(node);
        }
        if (apply.operator().saturates()) {
            return all(node.operand(0), inner -> hasLiteralSlopes(inner) && !isLet(inner));
        }
        return apply.hasFiniteSlopes()
                || (node.is(Operator.DIVIDE) && !node.operand(1).varies());
    }

    private static boolean hasLiteralSlopes(Node node) {
        if (node instanceof Apply apply) {
            return IntStream.range(0, node.operands().size())
                    .allMatch(position -> !node.operand(position).varies()
                            || (apply.partial(position) instanceof Constant slope
                                    && slope.value() != 0
                                    && Double.isFinite(slope.value())));
        }
        return node instanceof Choice choice
                ? !choice.condition().varies()
                : !(node instanceof Reduction reduction) || reduction.kind() == Reduction.Kind.SUM;
    }

    private static boolean isLet(Node node) {
        return node instanceof Element element && element.array().role() == Array.Role.LET;
    }
}
