package dev.thalweg.solve.loop;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StoppingTest;
import org.jspecify.annotations.Nullable;

/** The parts for one solve: those that the user chose, and otherwise the method's own. */
public interface Parts {
    /** A new search, accelerated if so chosen. {@code newtonLike} says that the first step tried is usually right. */
    LineSearch search(boolean newtonLike);

    Restart restart();

    @Nullable
    Preconditioner preconditioner();

    StoppingTest test();

    /** Whether the user set a tolerance or a stopping test. */
    boolean testWasChosen();

    /** Whether the user set a line search, a restart rule, acceleration or a preconditioner. */
    boolean stepWasChosen();

    /** Runs a line search method made of these parts to its end. */
    default Status descend(Run run, Direction direction, boolean newtonLike) {
        return run.iterate(test(), new Descent(run.iterate(), direction, search(newtonLike), restart())::iterate);
    }
}
