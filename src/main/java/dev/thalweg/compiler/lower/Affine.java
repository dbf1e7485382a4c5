package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An index as whole multiples of counters, a whole literal offset, and a rest. Where the index is whole, so is the rest.
 */
public record Affine(Map<Counter, Integer> strides, Node rest, int offset) {
    /** Larger literals stay in the rest, so that sums and products of the others can't overflow. */
    private static final int LARGEST = 1 << 20;

    public static Affine of(Node index) {
        Map<Node, Long> terms = new LinkedHashMap<>();
        collect(index, 1, terms);
        Map<Counter, Integer> strides = new LinkedHashMap<>();
        List<Node> rest = new ArrayList<>();
        int offset = 0;
        for (Map.Entry<Node, Long> term : terms.entrySet()) {
            long factor = term.getValue();
            if (factor != 0 && Math.abs(factor) <= LARGEST && term.getKey() instanceof Counter counter) {
                strides.put(counter, (int) factor);
            } else if (Math.abs(factor) <= LARGEST && term.getKey().is(1)) {
                offset = (int) factor;
            } else {
                rest.add(term.getKey().times((double) factor));
            }
        }
        return new Affine(strides, Algebra.sum(rest), offset);
    }

    private static void collect(Node node, long factor, Map<Node, Long> terms) {
        if (isSmall(node)) {
            terms.merge(Constant.ONE, factor * literal(node), Long::sum);
        } else if (node.is(Operator.ADD) || node.is(Operator.SUBTRACT)) {
            collect(node.operand(0), factor, terms);
            collect(node.operand(1), node.is(Operator.ADD) ? factor : -factor, terms);
        } else if (node.is(Operator.NEGATE)) {
            collect(node.operand(0), -factor, terms);
        } else if (node.is(Operator.MULTIPLY) && Math.abs(factor) <= LARGEST && isSmall(node.operand(0))) {
            collect(node.operand(1), factor * literal(node.operand(0)), terms);
        } else if (node.is(Operator.MULTIPLY) && Math.abs(factor) <= LARGEST && isSmall(node.operand(1))) {
            collect(node.operand(0), factor * literal(node.operand(1)), terms);
        } else {
            terms.merge(node, factor, Long::sum);
        }
    }

    private static boolean isSmall(Node node) {
        return node instanceof Constant constant && constant.isInteger() && Math.abs(constant.value()) <= LARGEST;
    }

    private static long literal(Node node) {
        return (long) ((Constant) node).value();
    }

    /** Whether a node is an element with an index that moves by fixed steps as the counter does. */
    public static boolean stepsThroughArray(Node node, Counter counter) {
        return node instanceof Element
                && node.operands().stream().anyMatch(index -> of(index).stride(counter) != 0);
    }

    public int stride(Counter counter) {
        return strides.getOrDefault(counter, 0);
    }

    public Affine withRest(Node replacement) {
        return new Affine(strides, replacement, offset);
    }

    /** What is left of the index without this counter's multiple and without the offset. */
    public Node base(Counter counter) {
        Map<Counter, Integer> others = new LinkedHashMap<>(strides);
        others.remove(counter);
        return new Affine(others, rest, 0).toNode();
    }

    public Node toNode() {
        Node sum = Constant.ZERO;
        for (Map.Entry<Counter, Integer> stride : strides.entrySet()) {
            sum = sum.plus(stride.getKey().times(stride.getValue()));
        }
        return sum.plus(rest).plus(offset);
    }
}
