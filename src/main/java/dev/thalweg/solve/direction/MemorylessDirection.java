package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;
import org.jspecify.annotations.Nullable;

/**
 * The two-level memoryless BFGS direction of SCALCG (Andrei) and CONMIN (Shanno and Phua). At a restart, a multiple of
 * the identity is updated by the last step; until the next one, that matrix is updated by the last step alone. So it
 * is limited-memory BFGS with two pairs, the older of which stays.
 */
public final class MemorylessDirection implements Direction {
    private final Walk walk;
    private final Pairs pairs;
    private final boolean spectral;
    private final @Nullable Conditioner conditioner;
    private double scale;
    private boolean usable;

    /** The scale is s's/y's if {@code spectral}, and otherwise, or with a preconditioner, y's/y'y. */
    public MemorylessDirection(Walk walk, boolean spectral, @Nullable Conditioner conditioner) {
        this.walk = walk;
        this.spectral = spectral;
        this.conditioner = conditioner;
        pairs = new Pairs(walk, 2);
    }

    @Override
    public void reset() {
        pairs.reset(conditioner);
    }

    @Override
    public Step absorb() {
        pairs.keepOldest(1);
        usable = pairs.add();
        if (conditioner != null) {
            conditioner.update();
        }
        return walk.last();
    }

    @Override
    public boolean aim() {
        if (!usable) {
            return false;
        }
        if (pairs.count() == 1) {
            Step step = walk.last();
            scale = conditioner != null
                    ? pairs.scaleFor(conditioner)
                    : spectral ? step.alpha * step.dd / step.yd() : step.ys() / step.yy;
        }
        pairs.aim(scale, conditioner, true, Double.NaN);
        return true;
    }

    @Override
    public void restart() {
        pairs.keepNewest();
        if (!aim()) {
            reset();
        }
    }
}
