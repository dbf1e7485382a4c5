package dev.thalweg.model;

import dev.thalweg.solve.SecondOrderObjective;
import dev.thalweg.solve.ValueObjective;

/**
 * A compiled objective with exact derivatives, for one thread at a time. It is the objective as written, so {@code
 * maximize} does not negate it, and it knows nothing of the bounds. Points hold the unknowns in order of declaration,
 * arrays row-major. The first call of each method may generate code and take working memory; later ones allocate
 * nothing.
 *
 * <p>Each method throws {@link IllegalArgumentException} for an array of the wrong length or an output array that is
 * also an input, and {@link ModelException} if the point selects a branch with an invalid index. NaN and infinity are
 * returned like any other number.
 */
public interface ModelObjective extends SecondOrderObjective, ValueObjective {
    /** The value alone, which costs less than the value with the gradient. */
    @Override
    double value(double[] point);

    /** The derivative along {@code direction}, which need not have unit length, from one forward pass. */
    double directionalDerivative(double[] point, double[] direction);
}
