package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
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

/**
 * Finds out whether a derivative must be redone with the rule that zero times infinity is zero. Keeping that rule out of
 * the usual code costs one more pass, a sum of the result, and only for models in which the rule can matter.
 */
public final class NanProbe {
    /** The place in {@link Results#VALUE} of the sum, which is finite if every component is. */
    public static final int PLACE = 1;

    private NanProbe() {}

    /** The program, followed by a sum over the unknowns' shadow of the given suffix. */
    public static List<Statement> append(List<Statement> program, Formulation formulation, String suffix) {
        Block block = new Block();
        Local total = block.variable(Constant.ZERO);
        for (Declaration.Unknown unknown : formulation.unknowns()) {
            Array array = unknown.array();
            List<Range> ranges = new ArrayList<>();
            for (int dimension = 0; dimension < array.rank(); dimension++) {
                Node first = Positions.first(array, dimension);
                Node last = first.plus(Positions.length(array, dimension)).plus(-1);
                ranges.add(new Range(new Counter("_", array.span()), first, last));
            }
            Node component =
                    array.shadow(suffix).at(ranges.stream().map(Range::counter).toArray(Node[]::new));
            block.loops(ranges, Order.ASCENDING, body -> body.add(total, component));
        }
        block.assign(Results.VALUE.at(new Constant(PLACE)), total);
        List<Statement> extended = new ArrayList<>(program);
        extended.addAll(block.statements());
        return extended;
    }

    /**
     * Whether a finite value leaves room for an infinite factor in the chain rule. It doesn't if every operation has a
     * finite slope and passes an infinity on, and no let can hide one in an element that isn't read.
     */
    public static boolean isNeeded(Formulation formulation) {
        boolean everyLetIsRead = formulation.lets().stream()
                        .allMatch(let -> let.array().rank() == 0)
                && all(formulation.objective(), node -> !(node instanceof Choice))
                && formulation.lets().stream().allMatch(let -> all(let.formula(), node -> !(node instanceof Choice)));
        return !all(formulation.objective(), NanProbe::isTame)
                || !formulation.lets().stream()
                        .allMatch(let -> all(let.formula(), everyLetIsRead ? NanProbe::isTame : NanProbe::onlyAdds));
    }

    private static boolean all(Node root, Predicate<Node> test) {
        return Nodes.under(root, Node::varies).stream().filter(Node::varies).allMatch(test);
    }

    private static boolean onlyAdds(Node node) {
        return isTame(node) && (!(node instanceof Apply) || node.is(Operator.ADD) || node.is(Operator.SUBTRACT));
    }

    private static boolean isTame(Node node) {
        if (!(node instanceof Apply apply)) {
            return !(node instanceof Reduction reduction) || reduction.kind() == Reduction.Kind.SUM;
        }
        return switch (apply.operator()) {
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SIN, COS -> true;
            case DIVIDE -> !node.operand(1).varies();
            case POWER -> node.operand(1) instanceof Constant exponent && exponent.isInteger() && exponent.value() > 0;
            // An exponential turns minus infinity into zero, so its argument must not be one that overflows readily.
            case EXP -> all(node.operand(0), inner -> !inner.is(Operator.EXP) && !isLet(inner));
            default -> false;
        };
    }

    private static boolean isLet(Node node) {
        return node instanceof Element element && element.array().role() == Array.Role.LET;
    }
}
