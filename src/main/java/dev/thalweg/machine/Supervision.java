package dev.thalweg.machine;

import java.util.function.BooleanSupplier;

/**
 * What a caller allows a long computation.
 *
 * @param threads the most threads it may use, the caller's included; results don't depend on it
 * @param stopRequested polled now and then, from any of those threads
 */
public record Supervision(int threads, BooleanSupplier stopRequested) {
    /** One thread, never stopped. */
    public static final Supervision NONE = new Supervision(1, () -> false);

    /** Throws {@link Stopped} if a stop was requested. */
    public void poll() {
        if (stopRequested.getAsBoolean()) {
            throw new Stopped();
        }
    }
}
