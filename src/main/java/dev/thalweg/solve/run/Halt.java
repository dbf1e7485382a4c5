package dev.thalweg.solve.run;

import dev.thalweg.solve.Status;

/** Ends a solve from inside a method. {@link Run} catches it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;

    public Halt(Status status) {
        super(status.name(), null, false, false);
        this.status = status;
    }

    public Status status() {
        return status;
    }
}
