package dev.thalweg.solve;

/** An objective with exact Hessian products. Without them, methods that need them take differences of gradients. */
public interface SecondOrderObjective extends Objective {
    /**
     * Stores the Hessian at {@code point} times {@code direction} in {@code product}, a third array of the same length.
     * The point need not be the one last evaluated.
     */
    void hessianProduct(double[] point, double[] direction, double[] product);
}
