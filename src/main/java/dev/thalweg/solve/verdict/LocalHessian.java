package dev.thalweg.solve.verdict;

import java.util.Optional;

/** The Hessian at the iterate, in whatever form the solve can afford. */
public interface LocalHessian {
    /** What a factorization has shown, up to rounding. */
    enum Shape {
        DEFINITE,
        SINGULAR,
        /** Indefinite, or not factored. */
        UNPROVEN
    }

    /** Leaves out all but the chosen unknowns, until the next call. */
    Shape restrictTo(boolean[] chosen);

    /** The absolute values of the diagonal, if they are at hand. The caller must not change them. */
    Optional<double[]> diagonal();

    /** Multiplies a vector that is zero where unknowns are left out. The product's elements there mean nothing. */
    void multiply(double[] vector, double[] product);

    /** Likewise by a positive definite matrix near the inverse; by the inverse itself unless the shape is unproven. */
    void precondition(double[] vector, double[] result);

    /** Whether it is so small that further factorizations, and solves from other starts, cost little. */
    boolean isSmall();
}
