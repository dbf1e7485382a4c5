package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.lower.Block;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An adjoint or a tangent, as a literal factor times a computed value. Literal factors and signs gather along a chain
 * of derivatives at compile time, so that they cost one multiplication at its end.
 */
record Weight(double factor, Node value) {
    static final Weight ZERO = new Weight(0, Constant.ZERO);
    static final Weight ONE = of(Constant.ONE);

    /** Factors further from 1 than this are applied where they stand, lest gathering them overflow. */
    private static final double LARGEST_FACTOR = 0x1p64;

    static Weight of(Node value) {
        return new Weight(1, value);
    }

    boolean isZero() {
        return factor == 0 || value.is(0);
    }

    Node toNode() {
        return value.times(factor);
    }

    /** Multiplies by a partial derivative, with {@code product} as the multiplication. */
    Weight times(Node partial, Operator product, Block block) {
        if (isZero() || partial.is(0)) {
            return ZERO;
        }
        if (partial.is(Operator.NEGATE)) {
            return new Weight(-factor, value).times(partial.operand(0), product, block);
        }
        if (gathers(partial)) {
            return new Weight(factor * ((Constant) partial).value(), value);
        }
        if (partial.is(Operator.MULTIPLY) && gathers(partial.operand(0))) {
            return times(partial.operand(0), product, block).times(partial.operand(1), product, block);
        }
        return new Weight(factor, block.value(product.of(value, block.value(partial))));
    }

    private boolean gathers(Node node) {
        double size = node instanceof Constant literal ? Math.abs(factor * literal.value()) : 0;
        return size < LARGEST_FACTOR && size > 1 / LARGEST_FACTOR;
    }

    static Weight sum(List<Weight> weights, Block block) {
        List<Weight> terms = weights.stream().filter(weight -> !weight.isZero()).toList();
        if (terms.size() <= 1) {
            return terms.isEmpty() ? ZERO : terms.get(0);
        }
        if (terms.stream().allMatch(term -> term.value().equals(terms.get(0).value()))) {
            return new Weight(
                    terms.stream().mapToDouble(Weight::factor).sum(),
                    terms.get(0).value());
        }
        // Terms whose factors differ at most in sign share one multiplication.
        Map<Double, List<Weight>> groups = new LinkedHashMap<>();
        terms.forEach(term -> groups.computeIfAbsent(Math.abs(term.factor()), size -> new ArrayList<>())
                .add(term));
        List<Weight> parts =
                groups.values().stream().map(group -> factoredOut(group, block)).toList();
        return parts.size() == 1
                ? parts.get(0)
                : of(block.value(Algebra.sum(parts.stream().map(Weight::toNode).toList())));
    }

    private static Weight factoredOut(List<Weight> group, Block block) {
        double common = group.get(0).factor();
        List<Node> signed = group.stream()
                .map(term -> term.value().times(term.factor() / common))
                .toList();
        return new Weight(common, block.value(Algebra.sum(signed)));
    }
}
