package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;

/** Aims one solve's walk. The loop replaces a direction that isn't finite or isn't downhill. */
public interface Direction {
    /** Forgets all steps, and aims as at the start. */
    void reset();

    /** Learns from the step just accepted, and returns it as restart rules should see it. */
    Step absorb();

    /** Aims along the next direction, after {@link #absorb}; false if there is none. */
    boolean aim();

    /** Aims as the method does when a restart rule fires, after {@link #absorb}. */
    default void restart() {
        reset();
    }
}
