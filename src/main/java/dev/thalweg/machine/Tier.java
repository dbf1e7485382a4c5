package dev.thalweg.machine;

import java.util.function.LongSupplier;

/**
 * Chooses scalar or vector code for each run of one piece of work, for one calling thread. It goes by the clock, which
 * it may because both give the same bits.
 */
public final class Tier {
    private final VectorWarmUp warmUp;
    private final LongSupplier clock;
    private boolean isTimed;
    private long began;

    public Tier(VectorWarmUp warmUp) {
        this(warmUp, System::nanoTime);
    }

    Tier(VectorWarmUp warmUp, LongSupplier clock) {
        this.warmUp = warmUp;
        this.clock = clock;
    }

    /** Begins a run, and says whether it takes vector code. */
    public boolean begin() {
        Vectors.Policy policy = Vectors.policy();
        isTimed = policy == Vectors.Policy.WHEN_COMPILED && !warmUp.hasBegun();
        began = isTimed ? clock.getAsLong() : 0;
        return policy == Vectors.Policy.ALWAYS
                ? Vectors.lanes() > 0
                : policy != Vectors.Policy.NEVER && warmUp.isCompiled();
    }

    public void end() {
        if (isTimed) {
            warmUp.noteScalarRun(clock.getAsLong() - began);
        }
    }
}
