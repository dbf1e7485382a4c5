package dev.thalweg.solve;

/**
 * What a callback sees at the start and after each iteration. It is valid only during the call, since a solve reuses
 * one instance; keep {@link #progress} or {@link #point} instead. Not for applications to implement.
 */
public interface Iteration {
    /** The number of iterations done: 0 at the start. */
    long number();

    /** The calls so far for the value, the gradient or both. */
    long evaluations();

    /** The value at the current point. Near a minimum it can rise by round-off. */
    double value();

    /** The max-norm of the projected gradient. */
    double gradientNorm();

    /** The most by which the current point misses a model's constraints; 0 if there are none. */
    default double violation() {
        return 0;
    }

    /** With {@link Solver#withStarts several starts}, how many have been solved; otherwise 0. */
    default int starts() {
        return 0;
    }

    /** The multiple of its direction that the last step took: 0 at the start. */
    double step();

    /** The time since the solve began. */
    double seconds();

    /** A copy of the current point. */
    double[] point();

    /**
     * A copy of the projected gradient of {@link #value}: zero for an unknown that a bound holds. With constraints, it
     * is that of the Lagrangian.
     */
    double[] gradient();

    /** The numbers above as a value that lasts. */
    Progress progress();

    /** Ends the solve with {@link Status#CANCELLED}, unless it has just converged. */
    void stop();
}
