package dev.thalweg.solve.auto;

import dev.thalweg.solve.direction.Pairs;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.linesearch.WolfeSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.GradientScaling;
import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS steps whose first matrix can be replaced on the way. Right after the Hessian is renewed there are
 * no pairs, so the step is Newton's. Aiming is apart from searching, so that a stopping test can see the next step.
 */
final class LimitedSteps {
    /** A long memory saves evaluations, and costs little while the vectors are short. */
    private static final int LONG_MEMORY = 20;

    private static final int MOST_UNKNOWNS_FOR_LONG_MEMORY = 500;
    private static final int SHORT_MEMORY = 5;

    private static final double DECREASE = 1e-4;

    /** Far from a minimum Newton's step falls short, and another evaluation is cheaper than another Hessian. */
    private static final double NEWTON_CURVATURE = 0.1;

    private static final double NEWTON_RISE = 0.9;

    /** Searches that use up their trials and merely find a lower value are dear, and a run of them leads nowhere. */
    private static final int MOST_POOR_SEARCHES = 10;

    private final Iterate iterate;
    private final Pairs pairs;
    private final LineSearch search;
    private final LineSearch newtonSearch;
    private final Restart restart;
    private @Nullable Preconditioner first;
    private @Nullable HessianPreconditioner structure;
    private double scale = 1;
    private boolean moved;
    private boolean aimed;
    private long sinceRestart;
    private int poorSearches;

    LimitedSteps(Iterate iterate, Parts parts) {
        this.iterate = iterate;
        pairs = new Pairs(iterate, iterate.size() <= MOST_UNKNOWNS_FOR_LONG_MEMORY ? LONG_MEMORY : SHORT_MEMORY);
        search = parts.search(true);
        newtonSearch = parts.stepWasChosen() ? search : new WolfeSearch(DECREASE, NEWTON_CURVATURE, NEWTON_RISE, true);
        restart = parts.restart();
        Preconditioner chosen = parts.preconditioner();
        if (chosen != null) {
            precondition(chosen);
        }
    }

    /** Starts afresh with another first matrix. */
    void precondition(Preconditioner preconditioner) {
        first = preconditioner;
        structure = preconditioner instanceof HessianPreconditioner hessian ? hessian : null;
        preconditioner.update();
        poorSearches = 0;
        forget();
    }

    /** The first matrix, if it is the model's Hessian. */
    @Nullable
    HessianPreconditioner structure() {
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

    /** Gives the iterate its next direction, unless it has it already. */
    void aim() {
        if (aimed) {
            return;
        }
        boolean fresh = moved && absorb(iterate.last());
        if (pairs.count() > 0) {
            pairs.setDirection(scale, first, fresh, 1);
        } else if (first == null) {
            iterate.setSteepestDescent();
        } else {
            double[] direction = iterate.direction();
            if (structure != null && structure.isFresh()) {
                structure.applyWithinBounds(direction);
            } else {
                first.apply(iterate.gradient(), direction);
            }
            iterate.setDirection(-1, direction, 0, direction, first instanceof GradientScaling ? Double.NaN : 1);
        }
        moved = false;
        aimed = true;
    }

    /** Learns from the last step, and says whether it became a pair. */
    private boolean absorb(Step step) {
        boolean renewed = first != null && first.update() && structure != null && structure.isComplete();
        if (renewed || restart.isDue(step, ++sinceRestart, iterate.size())) {
            forget();
            return false;
        }
        if (!pairs.add()) {
            return false;
        }
        if (first == null) {
            scale = step.ys() / step.yy;
        } else if (structure == null || !structure.isExact()) {
            scale = pairs.scaleFor(first);
        }
        return true;
    }

    /** Takes one step, falling back on simpler directions, or returns false if none helps. */
    boolean iterate() {
        return follow() || (simplify() && follow()) || (first != null && followSteepest());
    }

    /** Renews the Hessian, or else drops the pairs. Says whether that changes the direction. */
    private boolean simplify() {
        if (renew()) {
            return true;
        }
        boolean hadPairs = pairs.count() > 0;
        if (hadPairs) {
            forget();
        }
        return hadPairs;
    }

    private boolean followSteepest() {
        iterate.setSteepestDescent();
        boolean followed = follow();
        aimed = false;
        return followed;
    }

    private boolean follow() {
        aim();
        LineSearch chosen = structure != null && structure.isFresh() && pairs.count() == 0 ? newtonSearch : search;
        if (!iterate.isDownhill() || (pairs.count() > 0 && restart.rejects(iterate))) {
            return false;
        }
        LineSearch.Outcome outcome = chosen.search(iterate, iterate.guess());
        poorSearches = outcome == LineSearch.Outcome.ACCEPTED ? 0 : poorSearches + 1;
        if (outcome == LineSearch.Outcome.FAILED || poorSearches > MOST_POOR_SEARCHES) {
            return false;
        }
        iterate.accept();
        moved = true;
        aimed = false;
        return true;
    }
}
