package dev.thalweg.solve.loop;

import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.linesearch.LineSearch.Outcome;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;

/** The iteration of every line search method. It starts afresh from wherever the iterate is. */
public final class Descent {
    private final Iterate iterate;
    private final Direction direction;
    private final LineSearch search;
    private final Restart restart;

    /**
     * The iterate's count of moves after this loop's last step. If another has moved it since, the loop starts afresh.
     */
    private long movedAt = -1;

    /** The count at which the direction was chosen. */
    private long chosenAt = -1;

    /** Whether the last step is one that the next direction can build on. */
    private boolean sound;

    /** Whether the direction owes nothing to earlier steps. */
    private boolean isReset;

    private long stepsSinceRestart;

    public Descent(Iterate iterate, Direction direction, LineSearch search, Restart restart) {
        this.iterate = iterate;
        this.direction = direction;
        this.search = search;
        this.restart = restart;
    }

    /** Takes one step. If the method's direction fails, tries its first one, then -g, and then returns false. */
    public boolean step() {
        chooseDirection();
        Outcome outcome = search();
        if (outcome == Outcome.FAILED && !isReset && !iterate.line().isSteepest()) {
            reset();
            outcome = search();
        }
        sound = outcome == Outcome.ACCEPTED;
        if (outcome == Outcome.FAILED && !iterate.line().isSteepest()) {
            iterate.line().setSteepestDescent();
            outcome = search();
        }
        if (outcome == Outcome.FAILED) {
            movedAt = -1;
            chosenAt = -1;
            return false;
        }
        iterate.accept();
        movedAt = iterate.moves();
        stepsSinceRestart++;
        return true;
    }

    /** Sets the direction of the next step, unless that is done. */
    public void chooseDirection() {
        if (chosenAt == iterate.moves()) {
            return;
        }
        chosenAt = iterate.moves();
        if (movedAt != iterate.moves()) {
            reset();
            return;
        }
        Step step = direction.absorb();
        isReset = false;
        if (!sound) {
            reset();
        } else if (restart.isDue(step, stepsSinceRestart, iterate.size())
                || !direction.next()
                || !iterate.line().isDownhill()
                || restart.rejects(iterate)) {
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
        return iterate.line().isDownhill()
                ? search.search(iterate.line(), iterate.line().guess())
                : Outcome.FAILED;
    }
}
