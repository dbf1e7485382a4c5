package dev.thalweg.solve.run;

/** A whole method. */
public interface Driver {
    /** Minimizes from the run's evaluated, finite start, through {@link Run#iterateUntil}. May throw {@link Halt}. */
    Verdict drive(Run run);

    /** Whether a start that lies on bounds and isn't finite should be tried again a little inside them. */
    default boolean startsInside() {
        return false;
    }
}
