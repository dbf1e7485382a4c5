package dev.thalweg.machine;

import java.util.function.LongSupplier;

/**
 * Chooses scalar or vector code for each run of one piece of work, for one calling thread. It goes by the clock, which
 * it may because both give the same bits.
 */
public final class Tier {
    private enum Run {
        UNTIMED,
        SCALAR,
        TRIAL
    }

    private final VectorWarmUp warmUp;
    private final LongSupplier clock;
    private Run run = Run.UNTIMED;
    private long fastestScalar = Long.MAX_VALUE;
    private long began;
    private long allowed;
    private volatile boolean abandoned;

    public Tier(VectorWarmUp warmUp) {
        this(warmUp, System::nanoTime);
    }

    Tier(VectorWarmUp warmUp, LongSupplier clock) {
        this.warmUp = warmUp;
        this.clock = clock;
    }

    /** Begins a run, and says whether it takes vector code. */
    public boolean begin() {
        run = Run.UNTIMED;
        Vectors.Policy policy = Vectors.policy();
        if (policy != Vectors.Policy.WHEN_FASTER) {
            return policy == Vectors.Policy.ALWAYS && Vectors.lanes() > 0;
        }
        if (warmUp.isFaster() || warmUp.isRuledOut()) {
            return warmUp.isFaster();
        }
        began = clock.getAsLong();
        allowed = warmUp.credit();
        if (allowed < fastestScalar) {
            run = Run.SCALAR;
        } else if (Vectors.lanes() > 0) {
            run = Run.TRIAL;
            abandoned = false;
        } else {
            warmUp.ruleOut();
        }
        return run == Run.TRIAL;
    }

    /** Whether the run tries vector code that may not be compiled yet. */
    public boolean isTrial() {
        return run == Run.TRIAL;
    }

    /** Whether a trial has used up its time, so that scalar code must take over. Any thread of the run may ask. */
    public boolean abandons() {
        if (run == Run.TRIAL && clock.getAsLong() - began > allowed) {
            abandoned = true;
        }
        return run == Run.TRIAL && abandoned;
    }

    /** Ends a run that was completed, or a trial that was abandoned. */
    public void end() {
        long took = run == Run.UNTIMED ? 0 : clock.getAsLong() - began;
        if (run == Run.SCALAR) {
            warmUp.noteScalarRun(took);
            fastestScalar = Math.min(fastestScalar, Math.max(1, took));
        } else if (run == Run.TRIAL) {
            warmUp.noteTrial(abandoned ? took : took - fastestScalar);
        }
        run = Run.UNTIMED;
    }
}
