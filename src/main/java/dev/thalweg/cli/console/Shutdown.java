package dev.thalweg.cli.console;

import java.util.concurrent.locks.LockSupport;

/** Turns Ctrl-C and {@code kill} into a request to stop, and lets the command choose the exit status. */
public final class Shutdown extends Thread {
    /** Work that hasn't heeded the request after this long never will. */
    private static final long PATIENCE_NANOS = 15_000_000_000L;

    private static final int RUNNING = -1;

    private final Console console;
    private volatile int status = RUNNING;

    private Shutdown(Console console) {
        super("thalweg-shutdown");
        this.console = console;
    }

    public static Shutdown watch(Console console) {
        Shutdown hook = new Shutdown(console);
        Runtime.getRuntime().addShutdownHook(hook);
        return hook;
    }

    public void exit(int exitStatus) {
        finish(exitStatus);
        System.exit(exitStatus);
    }

    /** Says that the command is over, and leaves ending the process to the caller. */
    public void finish(int exitStatus) {
        status = exitStatus;
    }

    @Override
    public void run() {
        Cancellation cancellation = console.cancellation();
        if (status != RUNNING || !cancellation.isExpected()) {
            return;
        }
        cancellation.request();
        long since = System.nanoTime();
        while (status == RUNNING) {
            if (System.nanoTime() - since > PATIENCE_NANOS && cancellation.isWorking()) {
                console.err().println("thalweg: cancelled before there was a result");
                Runtime.getRuntime().halt(1);
            }
            LockSupport.parkNanos(5_000_000);
        }
        // Returning would give the signal's status, 130, though the command has ended in order.
        Runtime.getRuntime().halt(status);
    }
}
