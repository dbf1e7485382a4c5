package dev.thalweg.solve.run;

import dev.thalweg.solve.Status;

/** A whole method. */
public interface Driver {
    /** Minimizes from the run's evaluated, finite start, usually through {@link Run#iterate}. May throw {@link Halt}. */
    Status drive(Run run);
}
