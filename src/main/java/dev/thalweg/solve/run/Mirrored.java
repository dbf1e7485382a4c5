package dev.thalweg.solve.run;

/** An objective that may stand for a function to maximize. */
public interface Mirrored {
    /** Whether it evaluates to minus that function, so that results, callbacks and traces should change the sign. */
    boolean negated();
}
