package dev.thalweg.solve.loop;

import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StallMonitor;
import dev.thalweg.solve.run.Verdict;
import dev.thalweg.solve.verdict.Stall;
import org.jspecify.annotations.Nullable;

/** The parts for one solve: those that the user chose, and otherwise the method's own. */
public interface Parts {
    /** A new search, accelerated if so chosen. {@code newtonLike} says that the first step tried is usually right. */
    LineSearch search(boolean newtonLike);

    Restart restart();

    @Nullable
    Preconditioner preconditioner();

    GradientTest test();

    /** Whether the user set a tolerance or a stopping test. */
    boolean testWasChosen();

    /** Whether the user set a line search, a restart rule, acceleration or a preconditioner. */
    boolean stepWasChosen();

    /** Runs a line search method made of these parts to its end. */
    default Verdict descend(Run run, Direction direction, boolean newtonLike) {
        Iterate iterate = run.iterate();
        Descent descent = new Descent(iterate, direction, search(newtonLike), restart());
        StallMonitor stalls = StallMonitor.ofGradient();
        boolean holds = run.iterateUntil(
                () -> test().holds(iterate),
                () -> !stalls.hasStalled(iterate.value(), 0, iterate.gradientNorm()) && descent.step());
        return Stall.underTolerance(run, test(), holds);
    }
}
