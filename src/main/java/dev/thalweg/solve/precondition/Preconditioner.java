package dev.thalweg.solve.precondition;

/** A preconditioner: a symmetric positive definite matrix P near the inverse of the Hessian. */
public interface Preconditioner {
    /** Called once at each point of the iterate, before any {@link #apply} there. Says whether P changed. */
    boolean update();

    /** Stores P times {@code vector} in another array. Elements of active unknowns are zero, and the caller zeroes them. */
    void apply(double[] vector, double[] result);
}
