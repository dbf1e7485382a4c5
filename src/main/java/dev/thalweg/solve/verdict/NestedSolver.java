package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Iterate;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes the solve's own kind of steps from another start, in a run nested in the solve's. */
public interface NestedSolver {
    /** Whether its solves take second-order steps at little cost, as following a valley needs. */
    boolean isCheap();

    /** Where the steps end, unless the start isn't finite. */
    Optional<Iterate> solve(double[] start, @Nullable Box box, long mostSteps);

    /** Of a small fit that has linear unknowns: the others. Otherwise none. */
    BitSet nonlinearUnknowns();

    /** Sets the linear unknowns of such a fit's point to their best values. */
    void project(double[] point);
}
