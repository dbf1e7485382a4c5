package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** An expression as a product. A constant factor that all terms of a sum share is taken out of the sum. */
record Factors(List<Factor> factors) {
    /** A larger expression is one factor, since its parts may be shared, and would be visited once for each path. */
    private static final int LARGEST = 10_000;

    record Factor(Node node, boolean divides) {}

    static Factors of(Node node) {
        List<Factor> factors = new ArrayList<>();
        collect(node, false, factors);
        return new Factors(factors);
    }

    private static void collect(Node node, boolean divides, List<Factor> factors) {
        if (node.size() > LARGEST) {
            factors.add(new Factor(node, divides));
        } else if (node.is(Operator.MULTIPLY) || node.is(Operator.DIVIDE)) {
            collect(node.operand(0), divides, factors);
            collect(node.operand(1), divides != node.is(Operator.DIVIDE), factors);
        } else if (node.is(Operator.NEGATE)) {
            factors.add(new Factor(new Constant(-1), false));
            collect(node.operand(0), divides, factors);
        } else if (node.isSum() && node.varies()) {
            collectShared(node, divides, factors);
        } else {
            factors.add(new Factor(node, divides));
        }
    }

    private static void collectShared(Node sum, boolean divides, List<Factor> factors) {
        List<Factor> left = of(sum.operand(0)).factors;
        List<Factor> right = of(sum.operand(1)).factors;
        int before = factors.size();
        for (Factor factor : List.copyOf(left)) {
            // A literal that both terms happen to have, as in 2 - 2*b, is data and no weight.
            if (!factor.node.varies()
                    && (factor.divides || !(factor.node instanceof Constant))
                    && right.remove(factor)) {
                left.remove(factor);
                factors.add(new Factor(factor.node, divides != factor.divides));
            }
        }
        Node rest = factors.size() == before
                ? sum
                : sum.withOperands(List.of(new Factors(left).product(), new Factors(right).product()));
        factors.add(new Factor(rest, divides));
    }

    Factors that(Predicate<Node> chosen) {
        return new Factors(
                factors.stream().filter(factor -> chosen.test(factor.node)).toList());
    }

    Node product() {
        Node product = Constant.ONE;
        for (Factor factor : factors) {
            product = factor.divides ? product.over(factor.node) : product.times(factor.node);
        }
        return product;
    }

    /** The product of the factors that are literals. */
    double literal() {
        return ((Constant) that(Constant.class::isInstance).product()).value();
    }
}
