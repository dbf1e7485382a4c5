package dev.thalweg.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Gets one piece of vector code compiled while its scalar twin does the work. Until the JIT has compiled it, vector
 * code is hundreds of times slower, and yet only running it gets it compiled. So a background thread runs it on made-up
 * numbers. All threads and bindings that use the code share this object.
 */
public final class VectorWarmUp {
    /** The first warm-up keeps a core busy for a second or more, which shorter work could never win back. */
    private static final long FIRST_WAIT_NANOSECONDS = 800_000_000;

    /** Later ones find the Vector API loaded, and its own methods compiled. */
    private static final long LATER_WAIT_NANOSECONDS = 100_000_000;

    /** How many elements an exercise should take. */
    public static final int EXERCISE_LENGTH = 192;

    /** Compiled code may box a vector or two outside its loop. Boxing one in each step takes more than this. */
    private static final int MOST_BYTES_WHEN_COMPILED = EXERCISE_LENGTH * Double.BYTES;

    private static final int RUNS_A_ROUND = 20;

    /**
     * By then the loops wait for C2, which gets half the core. They must go on running, or HotSpot drops them from its
     * queue.
     */
    private static final int ROUNDS_WITHOUT_PAUSE = 35;

    /** Code that still boxes its vectors after so long has been compiled badly, and is never used. */
    private static final long MOST_NANOSECONDS = 30_000_000_000L;

    private static volatile boolean anyHasEnded;

    /** Makes the loops of the code, each ready to run a few hundred elements. It is called on the background thread. */
    private final Supplier<List<Runnable>> exercises;

    private final Executor background;
    private final AtomicLong onScalarCode = new AtomicLong();
    private final AtomicBoolean begun = new AtomicBoolean();
    private volatile boolean compiled;

    public VectorWarmUp(Supplier<List<Runnable>> exercises) {
        this(exercises, task -> Background.THREAD.execute(task));
    }

    VectorWarmUp(Supplier<List<Runnable>> exercises, Executor background) {
        this.exercises = exercises;
        this.background = background;
    }

    boolean hasBegun() {
        return begun.get();
    }

    boolean isCompiled() {
        return compiled;
    }

    void noteScalarRun(long nanoseconds) {
        long wait = anyHasEnded ? LATER_WAIT_NANOSECONDS : FIRST_WAIT_NANOSECONDS;
        if (onScalarCode.addAndGet(nanoseconds) >= wait && begun.compareAndSet(false, true)) {
            background.execute(this::warmUp);
        }
    }

    private void warmUp() {
        try {
            compiled = Vectors.lanes() > 0 && exercise(new ArrayList<>(exercises.get()), Jit.allocatedBytes());
        } catch (OutOfMemoryError shortOfHeap) {
            // The solve will report that itself if it runs short too. Scalar code serves until then.
            compiled = false;
        } finally {
            anyHasEnded = true;
        }
    }

    /** A loop is compiled once it allocates nothing, since until then each of its vectors is an object. */
    private static boolean exercise(List<Runnable> waiting, LongSupplier allocated) {
        long end = System.nanoTime() + MOST_NANOSECONDS;
        for (int round = 0; !waiting.isEmpty() && allocated.getAsLong() >= 0 && System.nanoTime() - end < 0; round++) {
            long began = System.nanoTime();
            waiting.removeIf(loop -> {
                long before = allocated.getAsLong();
                for (int run = 0; run < RUNS_A_ROUND; run++) {
                    loop.run();
                }
                return allocated.getAsLong() - before < RUNS_A_ROUND * MOST_BYTES_WHEN_COMPILED;
            });
            if (round >= ROUNDS_WITHOUT_PAUSE) {
                LockSupport.parkNanos(System.nanoTime() - began);
            }
        }
        return waiting.isEmpty();
    }

    /** One daemon thread for the process, which ends when it has nothing to do. */
    private static final class Background {
        static final Executor THREAD =
                new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
                    Thread thread = new Thread(null, task, "thalweg-warm-up", 0, false);
                    thread.setDaemon(true);
                    return thread;
                });
    }
}
