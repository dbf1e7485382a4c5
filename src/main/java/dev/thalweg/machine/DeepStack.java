package dev.thalweg.machine;

import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs passes that recurse over deep expressions on a stack that holds them, whatever the caller's is. */
public final class DeepStack {
    /** A recursion this deep fits any thread's stack. */
    private static final int SHALLOW = 100;

    private static final long BYTES_A_LEVEL = 8192;

    private DeepStack() {}

    /** The result of {@code pass}, which recurses over {@code depth} levels. An interrupt is passed on to it. */
    public static <T> T call(int depth, Supplier<T> pass) {
        if (depth <= SHALLOW) {
            return pass.get();
        }
        FutureTask<T> task = new FutureTask<>(pass::get);
        Thread thread = new Thread(null, task, "thalweg-deep-stack", BYTES_A_LEVEL * (depth + 4 * SHALLOW));
        thread.setDaemon(true);
        thread.start();
        return Futures.await(task, thread::interrupt);
    }
}
