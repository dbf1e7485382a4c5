package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;

/**
 * Sets the search direction of one solve's iterate. The loop replaces a direction that isn't finite or isn't downhill.
 */
public interface Direction {
    /** Forgets all steps, and sets the direction as at the start. */
    void reset();

    /** Learns from the step just accepted, and returns it as restart rules should see it. */
    Step absorb();

    /** Sets the next direction, after {@link #absorb}; false if there is none. */
    boolean next();

    /** Sets the direction as the method does when a restart rule fires, after {@link #absorb}. */
    default void restart() {
        reset();
    }
}
