package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.direction.Pairs;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS steps whose first matrix can be replaced on the way. Right after the Hessian is renewed there are
 * no pairs, so the step is Newton's. Aiming is apart from searching, so that a stopping test can see the next step.
 */
final class LimitedSteps {
    private static final boolean KEEP = Boolean.getBoolean("keep");
    private static final boolean SCALE = Boolean.getBoolean("gamma");
    private final Walk walk;
    private final Pairs pairs;
    private final LineSearch search;
    private final Restart restart;
    private @Nullable Conditioner first;
    private @Nullable StructureConditioner structure;
    private double scale = 1;
    private boolean moved;
    private boolean aimed;
    private long sinceRestart;

    LimitedSteps(Walk walk, Parts parts, int memory) {
        this.walk = walk;
        pairs = new Pairs(walk, memory);
        search = parts.search(true);
        restart = parts.restart();
        first = parts.conditioner();
        if (first != null) {
            first.update();
        }
    }

    /** Starts afresh with another first matrix. */
    void precondition(Conditioner conditioner) {
        first = conditioner;
        structure = conditioner instanceof StructureConditioner hessian ? hessian : null;
        conditioner.update();
        forget();
    }

    @Nullable
    StructureConditioner structure() {
        return structure;
    }

    /** Renews the Hessian, if that is the first matrix and is not already fresh. Says whether it did. */
    boolean renew() {
        if (structure == null || structure.isFresh()) {
            return false;
        }
        structure.renew();
        forget();
        return true;
    }

    private void forget() {
        pairs.keepOldest(0);
        scale = 1;
        moved = false;
        aimed = false;
        sinceRestart = 0;
    }

    /** Gives the walk its next direction, unless it has it already. */
    void aim() {
        if (aimed) {
            return;
        }
        boolean fresh = moved && absorb(walk.last());
        if (first == null && pairs.count() == 0) {
            walk.aimSteepest();
        } else if (first != null && pairs.count() == 0) {
            double[] direction = walk.direction();
            first.apply(walk.gradient(), direction);
            walk.aim(-1, direction, 0, direction, first instanceof GradientScaling ? Double.NaN : 1);
        } else {
            pairs.aim(scale, first, fresh, 1);
        }
        moved = false;
        aimed = true;
    }

    /** Learns from the last step, and says whether it became a pair. */
    private boolean absorb(Step step) {
        boolean renewed = first != null && first.update() && structure != null;
        if ((renewed && !KEEP) || restart.isDue(step, ++sinceRestart, walk.size())) {
            forget();
            return false;
        }
        if (!pairs.add()) {
            return false;
        }
        if (first == null) {
            scale = step.ys() / step.yy;
        } else if (SCALE || structure == null || !structure.hessian().isExact()) {
            scale = pairs.scaleFor(first);
        }
        return true;
    }

    /** Takes one step, falling back on simpler directions, or returns false if none helps. */
    boolean iterate() {
        if (follow() || (renew() && follow())) {
            return true;
        }
        if (pairs.count() == 0) {
            return first != null && followSteepest();
        }
        forget();
        return follow() || (first != null && followSteepest());
    }

    private boolean followSteepest() {
        walk.aimSteepest();
        return follow();
    }

    private boolean follow() {
        aim();
        if (!walk.isDownhill()
                || (pairs.count() > 0 && restart.rejects(walk))
                || search.search(walk, walk.guess()) == LineSearch.Outcome.FAILED) {
            return false;
        }
        walk.accept();
        moved = true;
        aimed = false;
        return true;
    }
}
