package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;
import org.jspecify.annotations.Nullable;

/** L-BFGS (Liu and Nocedal 1989). The first matrix is the identity or a preconditioner, scaled to the newest step. */
public final class LimitedMemoryDirection implements Direction {
    private final Walk walk;
    private final Pairs pairs;
    private final @Nullable Conditioner conditioner;
    private double scale = 1;
    private boolean fresh;

    public LimitedMemoryDirection(Walk walk, int memory, @Nullable Conditioner conditioner) {
        this.walk = walk;
        this.conditioner = conditioner;
        pairs = new Pairs(walk, memory);
    }

    @Override
    public void reset() {
        pairs.reset(conditioner);
    }

    @Override
    public Step absorb() {
        Step step = walk.last();
        fresh = pairs.add();
        if (conditioner != null) {
            conditioner.update();
            scale = pairs.count() > 0 ? pairs.scaleFor(conditioner) : 1;
        } else if (fresh) {
            scale = step.ys() / step.yy;
        }
        return step;
    }

    @Override
    public boolean aim() {
        if (pairs.count() == 0) {
            return false;
        }
        pairs.aim(scale, conditioner, fresh, 1);
        return true;
    }
}
