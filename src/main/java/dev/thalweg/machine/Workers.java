package dev.thalweg.machine;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Spreads the chunks of one pass over the calling thread and a process-wide crew of daemon threads. It is not a {@code
 * ForkJoinPool} because a pass must allocate nothing. Callers fix their chunks by size alone and combine the results
 * in chunk order, so the bits don't depend on who ran what.
 *
 * <p>An instance serves one calling thread at a time.
 */
public final class Workers {
    /** The work of a pass. */
    public interface Chunks {
        /** Runs one chunk. Workers count from 0, one for each thread, so a worker can own working memory. */
        void run(int chunk, int worker);
    }

    private static final int SPINS_BEFORE_PARKING = 20_000;
    private static final long IDLE_NANOS_BEFORE_EXIT = 2_000_000_000L;

    private static final Member[] CREW = new Member[Runtime.getRuntime().availableProcessors() - 1];

    static {
        Arrays.setAll(CREW, index -> new Member());
    }

    /** How many chunks have been taken: all told, from the front, and from the back. */
    private final AtomicInteger taken = new AtomicInteger();

    private final AtomicInteger takenFromFront = new AtomicInteger();
    private final AtomicInteger takenFromBack = new AtomicInteger();
    private final AtomicInteger nextSeat = new AtomicInteger();
    private final AtomicInteger helping = new AtomicInteger();
    private Chunks chunks = (chunk, worker) -> {};
    private int count;
    private volatile @Nullable Throwable failure;

    /** The most threads that a pass can use. */
    public static int available() {
        return CREW.length + 1;
    }

    /** Runs chunks 0 to {@code count - 1} and returns when all are done, or throws what one of them threw. */
    public void run(int count, int threads, Chunks chunks) {
        this.chunks = chunks;
        this.count = count;
        failure = null;
        taken.set(0);
        takenFromFront.set(0);
        takenFromBack.set(0);
        nextSeat.set(1);
        int wanted = Math.min(threads, count) - 1;
        for (int index = 0; index < CREW.length && wanted > 0; index++) {
            if (CREW[index].invite(this)) {
                wanted--;
            }
        }
        work(0);
        for (Member member : CREW) {
            member.withdraw(this);
        }
        for (int spins = 0; helping.get() > 0; spins++) {
            if (spins < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(50_000);
            }
        }
        Throwable thrown = failure;
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
    }

    private void work(int worker) {
        try {
            while (taken.getAndIncrement() < count) {
                // Working from both ends tends to give a thread the same chunks in each pass, and its cache has those.
                int chunk =
                        worker % 2 == 0 ? takenFromFront.getAndIncrement() : count - takenFromBack.incrementAndGet();
                chunks.run(chunk, worker);
            }
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
            taken.set(count);
        }
    }

    /** A place in the crew. Its thread starts on demand and ends when it has long been idle. */
    private static final class Member implements Runnable {
        private final AtomicReference<@Nullable Workers> invitation = new AtomicReference<>();
        private volatile @Nullable Thread thread;

        boolean invite(Workers pass) {
            pass.helping.incrementAndGet();
            if (!invitation.compareAndSet(null, pass)) {
                pass.helping.decrementAndGet();
                return false;
            }
            Thread running = thread;
            LockSupport.unpark(running != null ? running : start());
            return true;
        }

        /** An invitation not yet taken up is taken back, so that a pass never waits for a busy or sleeping member. */
        void withdraw(Workers pass) {
            if (invitation.compareAndSet(pass, null)) {
                pass.helping.decrementAndGet();
            }
        }

        private synchronized Thread start() {
            Thread running = thread;
            if (running == null) {
                running = new Thread(null, this, "thalweg-worker", 0, false);
                running.setDaemon(true);
                thread = running;
                running.start();
            }
            return running;
        }

        @Override
        public void run() {
            while (awaitInvitation()) {
                Workers pass = invitation.getAndSet(null);
                if (pass != null) {
                    pass.work(pass.nextSeat.getAndIncrement());
                    pass.helping.decrementAndGet();
                }
            }
            thread = null;
        }

        private boolean awaitInvitation() {
            long idleSince = System.nanoTime();
            for (int spins = 0; invitation.get() == null; spins++) {
                if (spins < SPINS_BEFORE_PARKING) {
                    Thread.onSpinWait();
                } else if (System.nanoTime() - idleSince < IDLE_NANOS_BEFORE_EXIT) {
                    LockSupport.parkNanos(IDLE_NANOS_BEFORE_EXIT);
                } else {
                    return false;
                }
            }
            return true;
        }
    }
}
