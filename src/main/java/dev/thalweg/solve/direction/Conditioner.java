package dev.thalweg.solve.direction;

/** A preconditioner: a symmetric positive definite matrix P near the inverse of the Hessian. */
public interface Conditioner {
    /** Called once at each point of the walk, before any {@link #apply} there. Says whether P changed. */
    boolean update();

    /** Stores P times {@code vector} in another array. Elements of held unknowns are zero, and the caller zeroes them. */
    void apply(double[] vector, double[] result);
}
