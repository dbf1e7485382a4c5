package dev.thalweg.solve.run;

/** Says when a solve has converged. */
public interface StoppingTest {
    /** Asked at the start and after each iteration. */
    boolean holds(Iterate iterate);

    /** Whether the test is sure to hold at any point whose projected gradient has this max-norm. */
    default boolean holdsAt(double gradientNorm) {
        return false;
    }

    /** What active, as a clause for the result's message. */
    String describe();
}
