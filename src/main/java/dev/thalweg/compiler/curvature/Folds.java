package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.function.Consumer;

/** Restates the other reductions through sums. */
final class Folds {
    private Folds() {}

    /**
     * An expression with the same first and second derivatives at the present point, though not the same value. A
     * product with a zero factor has none: its share of the matrix is NaN and is left out.
     *
     * @param shared told of the values that the expression reads in its loop, and that must be computed before it
     */
    static Node throughSums(Reduction fold, Consumer<Node> shared) {
        Node value = frozen(fold);
        Node body = fold.body();
        shared.accept(value);
        return switch (fold.kind()) {
            case SUM -> fold;
            case LOGSUMEXP -> Operator.LOG.of(sum(fold, Operator.EXP.of(body.minus(value))));
            case PROD -> value.times(Operator.EXP.of(sum(fold, Operator.LOG.of(body.over(frozen(body))))));
            case MIN, MAX -> {
                Node attains = Operator.EQUAL.of(body, value);
                yield sum(fold, Operator.CHAIN.of(attains, body)).over(frozen(sum(fold, attains)));
            }
        };
    }

    private static Node frozen(Node node) {
        return Operator.SURROGATE.of(node, Constant.ZERO);
    }

    private static Node sum(Reduction like, Node body) {
        return new Reduction(Reduction.Kind.SUM, like.ranges(), like.filter(), body, like.span());
    }
}
