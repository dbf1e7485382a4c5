package dev.thalweg.solve.direction;

import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.LineFunction;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/** L-BFGS (Liu and Nocedal 1989). The first matrix is the identity or a preconditioner, scaled to the newest step. */
public final class LimitedMemoryDirection implements Direction {
    private static final int SHORT_MEMORY = 5;
    private static final int LONG_MEMORY = 20;
    private static final int MOST_UNKNOWNS_FOR_LONG_MEMORY = 500;

    private final Iterate iterate;
    private final Pairs pairs;
    private final @Nullable Preconditioner first;
    private final boolean trustsHessian;
    private long updatedAt = -1;
    private double scale = 1;
    private boolean fresh;

    /**
     * @param trustsHessian whether a first matrix that is a factored Hessian is left unscaled and, once renewed,
     *     replaces the pairs and gives Newton's step
     */
    public LimitedMemoryDirection(Iterate iterate, int memory, @Nullable Preconditioner first, boolean trustsHessian) {
        this.iterate = iterate;
        this.first = first;
        this.trustsHessian = trustsHessian;
        pairs = new Pairs(iterate, memory);
    }

    /** A long memory saves evaluations, and costs little while the vectors are short. */
    public static int usualMemory(int unknowns) {
        return unknowns <= MOST_UNKNOWNS_FOR_LONG_MEMORY ? LONG_MEMORY : SHORT_MEMORY;
    }

    /** Whether the direction is the first matrix's alone, and that is the Hessian at this point. */
    public boolean isNewton() {
        return trustsHessian && first != null && pairs.count() == 0 && first.isFresh();
    }

    @Override
    public void reset() {
        if (first != null && trustsHessian) {
            update(first);
            first.refresh();
        }
        restart();
    }

    @Override
    public void restart() {
        pairs.keepOldest(0);
        scale = 1;
        LineFunction line = iterate.line();
        if (first == null) {
            line.setSteepestDescent();
            return;
        }
        update(first);
        if (trustsHessian) {
            first.setDirection(iterate);
        } else {
            pairs.setDirection(1, first, false, 1);
        }
    }

    /** Says whether the first matrix changed. */
    private boolean update(Preconditioner matrix) {
        boolean changed = updatedAt != iterate.moves() && matrix.update();
        updatedAt = iterate.moves();
        return changed;
    }

    @Override
    public Step absorb() {
        Step step = iterate.last();
        if (first != null && update(first) && trustsHessian && first.isComplete()) {
            pairs.keepOldest(0);
            return step;
        }
        fresh = pairs.add();
        if (first == null) {
            scale = fresh ? step.ys() / step.yy : scale;
        } else if (!(trustsHessian && first.isExact())) {
            scale = pairs.count() > 0 ? pairs.scaleFor(first) : 1;
        }
        return step;
    }

    @Override
    public boolean next() {
        if (pairs.count() == 0) {
            return false;
        }
        pairs.setDirection(scale, first, fresh, 1);
        return true;
    }
}
