package dev.thalweg.machine;

/** Abandons a long computation because its {@link Supervision} asked it to stop. Whoever supervises it catches this. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped() {
        super("stopped by a time limit or by cancellation", null, false, false);
    }
}
