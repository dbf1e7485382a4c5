package dev.thalweg.compiler.ir;

import java.util.List;

/**
 * An output of a model: a formula with a value in each instance of a nest, whose ranges and conditions are constant.
 */
public record Root(LoopNest nest, Node formula) {
    /** An expression that evaluates all of it. */
    public Node total() {
        Node total = formula;
        for (int at = nest.levels().size() - 1; at >= 0; at--) {
            total = nest.levels().get(at) instanceof LoopNest.Loop loop
                    ? new Reduction(Reduction.Kind.SUM, List.of(loop.range()), Constant.ONE, total, formula.span())
                    : Algebra.choose(((LoopNest.Guard) nest.levels().get(at)).condition(), total, Constant.ZERO);
        }
        return total;
    }
}
