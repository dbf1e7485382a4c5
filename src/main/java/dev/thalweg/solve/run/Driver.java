package dev.thalweg.solve.run;

/** A whole method. */
public interface Driver {
    /** Minimizes from the run's evaluated, finite start, usually through {@link Run#iterate}. May throw {@link Halt}. */
    Ending drive(Run run);
}
