package dev.thalweg.solve.direction;

import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/** L-BFGS (Liu and Nocedal 1989). The first matrix is the identity or a preconditioner, scaled to the newest step. */
public final class LimitedMemoryDirection implements Direction {
    private final Iterate iterate;
    private final Pairs pairs;
    private final @Nullable Preconditioner preconditioner;
    private double scale = 1;
    private boolean fresh;

    public LimitedMemoryDirection(Iterate iterate, int memory, @Nullable Preconditioner preconditioner) {
        this.iterate = iterate;
        this.preconditioner = preconditioner;
        pairs = new Pairs(iterate, memory);
    }

    @Override
    public void reset() {
        pairs.reset(preconditioner);
    }

    @Override
    public Step absorb() {
        Step step = iterate.last();
        fresh = pairs.add();
        if (preconditioner != null) {
            preconditioner.update();
            scale = pairs.count() > 0 ? pairs.scaleFor(preconditioner) : 1;
        } else if (fresh) {
            scale = step.ys() / step.yy;
        }
        return step;
    }

    @Override
    public boolean next() {
        if (pairs.count() == 0) {
            return false;
        }
        pairs.setDirection(scale, preconditioner, fresh, 1);
        return true;
    }
}
