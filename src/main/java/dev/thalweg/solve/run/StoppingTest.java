package dev.thalweg.solve.run;

/** Says when a solve has converged. */
public interface StoppingTest {
    /** Asked at the start and after each iteration. */
    boolean holds(Walk walk);

    /** What held, as a clause for the result's message. */
    String describe();
}
