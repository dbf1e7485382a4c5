package dev.thalweg.solve;

/**
 * A symmetric positive definite matrix near the inverse of the Hessian. It may change with the point. Where it gives a
 * direction that isn't finite or isn't downhill, the solver steps along the plain gradient.
 */
@FunctionalInterface
public interface Preconditioner {
    /**
     * Stores the matrix for {@code point} times {@code vector} in every element of {@code result}. The arrays are the
     * solver's own: change only {@code result}, and keep none.
     */
    void apply(double[] point, double[] vector, double[] result);
}
