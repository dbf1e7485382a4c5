package dev.thalweg.solve.loop;

import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.linesearch.LineSearch.Outcome;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;

/** The iteration of every line search method. It starts afresh from wherever the walk is. */
public final class Descent {
    private final Walk walk;
    private final Direction direction;
    private final LineSearch search;
    private final Restart restart;
    private boolean begun;

    /** Whether the last step is one that the next direction can build on. */
    private boolean sound;

    /** Whether the direction owes nothing to earlier steps. */
    private boolean isReset;

    private long stepsSinceRestart;

    public Descent(Walk walk, Direction direction, LineSearch search, Restart restart) {
        this.walk = walk;
        this.direction = direction;
        this.search = search;
        this.restart = restart;
    }

    /** Takes one step. If the method's direction fails, tries its first one, then -g, and then returns false. */
    public boolean iterate() {
        aim();
        Outcome outcome = search();
        if (outcome == Outcome.FAILED && !isReset && !walk.isSteepest()) {
            reset();
            outcome = search();
        }
        sound = outcome == Outcome.ACCEPTED;
        if (outcome == Outcome.FAILED && !walk.isSteepest()) {
            walk.aimSteepest();
            outcome = search();
        }
        if (outcome == Outcome.FAILED) {
            begun = false;
            return false;
        }
        walk.accept();
        stepsSinceRestart++;
        return true;
    }

    private void aim() {
        if (!begun) {
            begun = true;
            reset();
            return;
        }
        Step step = direction.absorb();
        isReset = false;
        if (!sound) {
            reset();
        } else if (restart.isDue(step, stepsSinceRestart, walk.size())
                || !direction.aim()
                || !walk.isDownhill()
                || restart.rejects(walk)) {
            stepsSinceRestart = 0;
            direction.restart();
        }
    }

    private void reset() {
        direction.reset();
        isReset = true;
        stepsSinceRestart = 0;
    }

    private Outcome search() {
        return walk.isDownhill() ? search.search(walk, walk.guess()) : Outcome.FAILED;
    }
}
