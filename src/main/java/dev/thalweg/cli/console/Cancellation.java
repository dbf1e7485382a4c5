package dev.thalweg.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries Ctrl-C or a deadline to the thread that works, as an interrupt, and only while that thread expects one. */
public final class Cancellation {
    private @Nullable Thread worker;
    private volatile boolean requested;
    private volatile boolean expected;

    public synchronized void request() {
        requested = true;
        interruptWorker();
    }

    public boolean isRequested() {
        return requested;
    }

    /** Whether the command has begun work that it will wind up on request, so that the process should wait for it. */
    public boolean isExpected() {
        return expected;
    }

    /** Whether such work is running now. Afterwards the command is writing its results, and must not be cut short. */
    public synchronized boolean isWorking() {
        return worker != null;
    }

    /** Runs work that ends early when its thread is interrupted. The thread's flag is clear afterwards. */
    public <T> T during(Supplier<T> work) {
        synchronized (this) {
            expected = true;
            worker = Thread.currentThread();
            if (requested) {
                interruptWorker();
            }
        }
        try {
            return work.get();
        } finally {
            synchronized (this) {
                worker = null;
                Thread.interrupted();
            }
        }
    }

    /** Also interrupts the work once it has taken {@code seconds}, which may be infinite. */
    public <T> T within(double seconds, Supplier<T> work) {
        if (Double.isInfinite(seconds)) {
            return during(work);
        }
        CountDownLatch done = new CountDownLatch(1);
        Thread alarm = new Thread(() -> interruptUnless(done, seconds), "thalweg-deadline");
        alarm.setDaemon(true);
        return during(() -> {
            alarm.start();
            try {
                return work.get();
            } finally {
                done.countDown();
            }
        });
    }

    private void interruptUnless(CountDownLatch done, double seconds) {
        try {
            if (!done.await((long) (seconds * 1e9), TimeUnit.NANOSECONDS)) {
                synchronized (this) {
                    if (done.getCount() > 0) {
                        interruptWorker();
                    }
                }
            }
        } catch (InterruptedException unexpected) {
            Thread.currentThread().interrupt();
        }
    }

    private void interruptWorker() {
        if (worker != null) {
            worker.interrupt();
        }
    }
}
