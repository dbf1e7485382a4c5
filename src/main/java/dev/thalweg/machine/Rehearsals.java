package dev.thalweg.machine;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * Runs vector code on throw-away memory while a solve is still on scalar code, so that the JIT has compiled it when the
 * solve changes over. Until then it is thousands of times slower. Results never depend on a rehearsal.
 */
public final class Rehearsals {
    /** Compiled code does this many operations in milliseconds, and other code doesn't get through them at all. */
    private static final double ENOUGH_WORK = 3e8;

    private record Rehearsal(Consumer<Supervision> pass, long work, double done) {}

    private static final Queue<Rehearsal> WAITING = new ConcurrentLinkedQueue<>();
    private static boolean running;
    private static long restedAt;

    private Rehearsals() {}

    /** Repeats a pass of about {@code work} operations in the background. Call it if {@link Vectors#areNear}. */
    public static synchronized void add(long work, Consumer<Supervision> pass) {
        WAITING.add(new Rehearsal(pass, work, 0));
        if (!running) {
            running = true;
            Thread thread = new Thread(Rehearsals::run, "thalweg-rehearsal");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static synchronized boolean goesOn() {
        running = !WAITING.isEmpty();
        return running;
    }

    private static void run() {
        Supervision supervision = new Supervision(1, Rehearsals::rest);
        restedAt = System.nanoTime();
        while (goesOn()) {
            Rehearsal next = WAITING.remove();
            try {
                supervision.poll();
                next.pass().accept(supervision);
                if (next.done() + next.work() < ENOUGH_WORK) {
                    WAITING.add(new Rehearsal(next.pass(), next.work(), next.done() + next.work()));
                }
            } catch (RuntimeException | OutOfMemoryError abandoned) {
                // Whatever ended it, the solve itself will meet and report.
            }
        }
    }

    /** Leaves half of the time to the JIT's own thread, and says whether the solve has changed over meanwhile. */
    private static boolean rest() {
        long worked = System.nanoTime() - restedAt;
        if (worked > 2_000_000) {
            LockSupport.parkNanos(Math.min(worked, 10_000_000));
            restedAt = System.nanoTime();
        }
        return !Vectors.areNear();
    }
}
