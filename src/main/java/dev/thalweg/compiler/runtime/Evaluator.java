package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Supervision;

/**
 * A compiled model with its working memory, for one thread. Points hold the unknowns in declaration order, arrays
 * row-major. Results are those of the objective as written.
 *
 * <p>Any method may throw {@link IndexFault}, and {@link dev.thalweg.machine.Stopped} if supervised.
 */
public interface Evaluator {
    /** Applies to all evaluations until the next call. */
    void supervise(Supervision supervision);

    double value(double[] point);

    /** Fills {@code gradient} and returns the value. */
    double gradient(double[] point, double[] gradient);

    /** The derivative along {@code direction}, from one forward pass. */
    double slope(double[] point, double[] direction);

    /** Fills {@code product} with the Hessian at {@code point} times {@code direction}. */
    void hessianProduct(double[] point, double[] direction, double[] product);
}
