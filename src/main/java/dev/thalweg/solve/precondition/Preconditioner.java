package dev.thalweg.solve.precondition;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;

/** A preconditioner: a symmetric positive definite matrix P near the inverse of the Hessian. */
public interface Preconditioner {
    /** Called once at each point of the iterate, before any {@link #apply} there. Says whether P changed. */
    boolean update();

    /**
     * Stores P times {@code vector} in another array. Elements of active unknowns are zero, and the caller zeroes them.
     */
    void apply(double[] vector, double[] result);

    /** Whether P is the inverse of a whole Hessian, at this point or an earlier one, perhaps shifted. */
    default boolean isComplete() {
        return false;
    }

    /** Whether that Hessian is positive definite as it is, up to rounding. */
    default boolean isExact() {
        return false;
    }

    /** Whether P comes from second derivatives at this very point. */
    default boolean isFresh() {
        return false;
    }

    /** Takes the second derivatives at this point, if P comes from older ones. */
    default void refresh() {}

    /** The magnitude that {@link RoundOff} defines, if P shows it. */
    default double magnitude() {
        return 0;
    }

    /** Whether P has no scale in common with the unknowns, so that a first step should be as long as the last. */
    default boolean isRelative() {
        return false;
    }

    /** Sets the iterate's direction to -Pg, with the step that P suggests. */
    default void setDirection(Iterate iterate) {
        double[] direction = iterate.line().releaseDirection();
        apply(iterate.gradient(), direction);
        iterate.line().setDirection(-1, direction, 0, direction, isRelative() ? Double.NaN : 1);
    }
}
