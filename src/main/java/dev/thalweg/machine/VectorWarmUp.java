package dev.thalweg.machine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * How far one piece of vector code is from being compiled. Until the JIT has done that, it is thousands of times slower
 * than its scalar twin, and yet only running it gets it compiled. So trials of it may lose a share of the time that the
 * scalar code has taken. All threads and bindings that run the code share this account.
 */
public final class VectorWarmUp {
    /** Warming up loses more than half a second, which shorter work could never win back. */
    private static final long GRACE_NANOSECONDS = 1_000_000_000;

    private static final double SHARE = 0.5;

    /** Code that has lost this much is compiled, and is no faster. */
    private static final long MOST_LOST_NANOSECONDS = 10_000_000_000L;

    private final AtomicLong onScalarCode = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private volatile boolean faster;
    private volatile boolean ruledOut;

    boolean isFaster() {
        return faster;
    }

    boolean isRuledOut() {
        return ruledOut;
    }

    /** The nanoseconds that the next trial may lose. */
    long credit() {
        return (long) (SHARE * (onScalarCode.get() - GRACE_NANOSECONDS)) - lost.get();
    }

    void noteScalarRun(long nanoseconds) {
        onScalarCode.addAndGet(nanoseconds);
    }

    /** @param nanosecondsLost negative if the trial beat the scalar code */
    void noteTrial(long nanosecondsLost) {
        if (nanosecondsLost < 0) {
            faster = true;
        } else if (lost.addAndGet(nanosecondsLost) > MOST_LOST_NANOSECONDS) {
            ruleOut();
        }
    }

    void ruleOut() {
        ruledOut = true;
    }
}
