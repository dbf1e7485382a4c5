package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Restates the other reductions through sums. */
final class Folds {
    private Folds() {}

    /**
     * An expression with the same first and second derivatives at the present point, though not the same value.
     *
     * @param shared told of the values that the expression reads in its loop, and that must be computed before it
     */
    static Node throughSums(Reduction fold, Consumer<Node> shared) {
        if (fold.kind() == Reduction.Kind.PROD) {
            return product(fold, shared);
        }
        Node value = frozen(fold);
        Node body = fold.body();
        shared.accept(value);
        if (fold.kind() == Reduction.Kind.LOGSUMEXP) {
            return Operator.LOG.of(sum(fold, Operator.EXP.of(body.minus(value))));
        }
        Node attains = Operator.EQUAL.of(body, value);
        return sum(fold, Operator.CHAIN.of(attains, body)).over(frozen(sum(fold, attains)));
    }

    /**
     * A product is the exponential of a sum of logarithms, but that divides by each factor. So the zeros, or else the
     * one smallest factor, are set apart. If there are one or two, their product is s or (s² - q)/2, where s is their
     * sum and q that of their squares. More than two zeros leave no second derivative.
     */
    private static Node product(Reduction fold, Consumer<Node> shared) {
        Node body = fold.body();
        Node least = frozen(fold.with(Reduction.Kind.MIN, Operator.ABS.of(body)));
        Node isLeast = Operator.EQUAL.of(Operator.ABS.of(body), least);
        Node ties = frozen(sum(fold, isLeast));
        Node apart = Algebra.choose(least, Operator.EQUAL.of(ties, Constant.ONE), ties);
        Node isApart = Algebra.choose(apart, isLeast, Constant.ZERO);
        Node others = frozen(fold.with(Reduction.Kind.PROD, Algebra.choose(isApart, Constant.ONE, body)));
        List.of(least, apart, others).forEach(shared);
        Node logarithms = sum(fold, Algebra.choose(isApart, Constant.ZERO, Operator.LOG.of(body.over(frozen(body)))));
        Node total = sum(fold, Algebra.choose(isApart, body, Constant.ZERO));
        Node squares = sum(fold, Algebra.choose(isApart, body.squared(), Constant.ZERO));
        List<Node> byCount =
                List.of(Constant.ONE, total, total.squared().minus(squares).times(0.5));
        Node ofThoseApart = Algebra.sum(IntStream.range(0, byCount.size())
                .mapToObj(count -> Operator.EQUAL.of(apart, new Constant(count)).times(byCount.get(count)))
                .toList());
        return others.times(Operator.EXP.of(logarithms)).times(ofThoseApart);
    }

    private static Node frozen(Node node) {
        return Operator.SURROGATE.of(node, Constant.ZERO);
    }

    private static Node sum(Reduction fold, Node body) {
        return fold.with(Reduction.Kind.SUM, body);
    }
}
