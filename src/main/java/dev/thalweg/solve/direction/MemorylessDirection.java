package dev.thalweg.solve.direction;

import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/**
 * The two-level memoryless BFGS direction of SCALCG (Andrei) and CONMIN (Shanno and Phua). At a restart, a multiple of
 * the identity is updated by the last step; until the next one, that matrix is updated by the last step alone. So it
 * is limited-memory BFGS with two pairs, the older of which stays.
 */
public final class MemorylessDirection implements Direction {
    private final Iterate iterate;
    private final Pairs pairs;
    private final boolean spectral;
    private final @Nullable Preconditioner preconditioner;
    private double scale;
    private boolean usable;

    /** The scale is s's/y's if {@code spectral}, and otherwise, or with a preconditioner, y's/y'y. */
    public MemorylessDirection(Iterate iterate, boolean spectral, @Nullable Preconditioner preconditioner) {
        this.iterate = iterate;
        this.spectral = spectral;
        this.preconditioner = preconditioner;
        pairs = new Pairs(iterate, 2);
    }

    @Override
    public void reset() {
        pairs.reset(preconditioner);
    }

    @Override
    public Step absorb() {
        pairs.keepOldest(1);
        usable = pairs.add();
        if (preconditioner != null) {
            preconditioner.update();
        }
        return iterate.last();
    }

    @Override
    public boolean next() {
        if (!usable) {
            return false;
        }
        if (pairs.count() == 1) {
            Step step = iterate.last();
            scale = preconditioner != null
                    ? pairs.scaleFor(preconditioner)
                    : spectral ? step.alpha * step.dd / step.yd() : step.ys() / step.yy;
        }
        pairs.setDirection(scale, preconditioner, true, Double.NaN);
        return true;
    }

    @Override
    public void restart() {
        pairs.keepNewest();
        if (!next()) {
            reset();
        }
    }
}
