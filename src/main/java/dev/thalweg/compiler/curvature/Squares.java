package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An objective as a sum of weighted squares.
 *
 * @param residuals the expressions that are squared
 * @param hasConstant whether something constant is added to them
 */
record Squares(List<Terms.Weighted> residuals, boolean hasConstant) {
    /** Empty unless each term that varies is a square with a weight that may be positive. */
    static Optional<Squares> of(List<Terms.Weighted> terms) {
        List<Terms.Weighted> residuals = new ArrayList<>();
        boolean hasConstant = false;
        for (Terms.Weighted term : terms) {
            if (!term.expression().varies()) {
                hasConstant |= !term.expression().is(0);
                continue;
            }
            List<Node> factors = new ArrayList<>();
            Node weight = term.weight().times(constantFactor(term.expression(), factors));
            if (factors.size() != 2
                    || !factors.get(0).equals(factors.get(1))
                    || (weight instanceof Constant literal && literal.value() < 0)) {
                return Optional.empty();
            }
            residuals.add(new Terms.Weighted(term.scope(), weight, factors.get(0)));
        }
        return residuals.isEmpty() ? Optional.empty() : Optional.of(new Squares(residuals, hasConstant));
    }

    /** Adds the factors that vary to a list, so that {@code r^2} and {@code w*r*r} both give {@code r} twice. */
    private static Node constantFactor(Node node, List<Node> varying) {
        if (!node.varies()) {
            return node;
        }
        if (node.is(Operator.POWER) && node.operand(1).is(2)) {
            // The slope of abs is 0 at 0, which would drop the row of a residual that is met exactly.
            Node base = node.operand(0).is(Operator.ABS) ? node.operand(0).operand(0) : node.operand(0);
            varying.addAll(List.of(base, base));
            return Constant.ONE;
        }
        if (node.is(Operator.MULTIPLY) && node.operand(0).equals(node.operand(1))) {
            varying.addAll(node.operands());
            return Constant.ONE;
        }
        if (node.is(Operator.MULTIPLY) && varying.size() <= 2) {
            return constantFactor(node.operand(0), varying).times(constantFactor(node.operand(1), varying));
        }
        varying.add(node);
        return Constant.ONE;
    }

    /** The number of residuals whose weights compare so with 0. */
    Node count(Operator comparison) {
        UnaryOperator<Node> counts = weight -> comparison.of(weight, Constant.ZERO);
        return Algebra.sum(residuals.stream()
                .map(residual -> residual.scope().total(counts.apply(residual.weight())))
                .toList());
    }
}
