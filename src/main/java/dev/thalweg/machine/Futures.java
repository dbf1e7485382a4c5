package dev.thalweg.machine;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Waits for work that another thread does on the caller's behalf. */
public final class Futures {
    private Futures() {}

    /** The result, or what the work threw. An interrupt calls {@code stop} and is kept, but doesn't end the wait. */
    public static <T> T await(Future<T> task, Runnable stop) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return task.get();
                } catch (InterruptedException interruption) {
                    interrupted = true;
                    stop.run();
                }
            }
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) Objects.requireNonNull(failed.getCause());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
