package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An expression as a sum of weighted squares.
 *
 * @param residuals the expressions that are squared
 * @param hasConstant whether something constant is added to them
 */
public record Squares(List<Terms.Weighted> residuals, boolean hasConstant) {
    /** Those of an objective that is minimized, if they equal it at every point. */
    public static Optional<Squares> of(Formulation minimized) {
        return of(minimized, minimized.objective(), false);
    }

    /**
     * Empty unless each term that varies has a square as a factor, and a weight that may be positive.
     *
     * @param takesRoots whether r²/m counts as the square of r/√m, which it is only where m is positive
     */
    static Optional<Squares> of(Formulation formulation, Node sum, boolean takesRoots) {
        List<Terms.Weighted> residuals = new ArrayList<>();
        boolean hasConstant = false;
        for (Terms.Weighted term :
                new Terms(formulation, new Effort(), choice -> true).of(LoopNest.OUTERMOST, sum, true)) {
            if (!term.expression().varies()) {
                hasConstant |= !term.expression().is(0);
                continue;
            }
            Product product = new Product();
            Node weight = term.weight().times(product.take(term.expression(), false));
            if (product.above.isEmpty()
                    || (!takesRoots && !product.unpaired.isEmpty())
                    || (weight instanceof Constant literal && literal.value() < 0)) {
                return Optional.empty();
            }
            residuals.add(new Terms.Weighted(term.scope(), weight, product.root()));
        }
        return residuals.isEmpty() ? Optional.empty() : Optional.of(new Squares(residuals, hasConstant));
    }

    /** The factors of a term that vary, paired, so that {@code r^2/m^2} and {@code w*r*r/m/m} both give r/m. */
    private static final class Product {
        private static final int MOST_FACTORS = 8;

        final List<Node> above = new ArrayList<>();
        final List<Node> below = new ArrayList<>();
        final List<Factors.Factor> unpaired = new ArrayList<>();

        /** Returns the constant factor, as it stands in the node. */
        Node take(Node node, boolean divides) {
            if (!node.varies()) {
                return node;
            }
            boolean hasRoom = above.size() + below.size() + unpaired.size() < MOST_FACTORS;
            if (node.is(Operator.POWER)
                    && (node.operand(1).is(2) || node.operand(1).is(-2))) {
                // The slope of abs is 0 at 0, which would drop the row of a residual that is met exactly.
                Node base = node.operand(0).is(Operator.ABS) ? node.operand(0).operand(0) : node.operand(0);
                (divides == node.operand(1).is(2) ? below : above).add(base);
            } else if (node.is(Operator.MULTIPLY) && node.operand(0).equals(node.operand(1))) {
                (divides ? below : above).add(node.operand(0));
            } else if (node.is(Operator.MULTIPLY) && hasRoom) {
                return take(node.operand(0), divides).times(take(node.operand(1), divides));
            } else if (node.is(Operator.DIVIDE) && hasRoom) {
                return take(node.operand(0), divides).over(take(node.operand(1), !divides));
            } else if (node.is(Operator.NEGATE)) {
                return take(node.operand(0), divides).negated();
            } else if (unpaired.remove(new Factors.Factor(node, divides))) {
                (divides ? below : above).add(node);
            } else {
                unpaired.add(new Factors.Factor(node, divides));
            }
            return Constant.ONE;
        }

        Node root() {
            Node root = above.stream()
                    .reduce(Node::times)
                    .orElseThrow()
                    .over(below.stream().reduce(Node::times).orElse(Constant.ONE));
            return unpaired.isEmpty() ? root : root.times(Operator.SQRT.of(new Factors(unpaired).product()));
        }
    }
}
