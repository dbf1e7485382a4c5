package dev.thalweg.solve.verdict;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;
import java.util.Arrays;
import java.util.List;

/** Says why a solve that has a tolerance to meet has stopped short of it. */
public final class Stall {
    private Stall() {}

    /** The verdict of a method that promises just its stopping test, once it {@code holds} or no step helps. */
    public static Verdict underTolerance(Run run, GradientTest test, boolean holds) {
        if (!holds && run.ranAway()) {
            return Verdict.unbounded();
        }
        if (holds || run.settlesForBest(test)) {
            return Verdict.converged(test.describe(), List.of());
        }
        Iterate iterate = run.iterate();
        // A tolerance on the gradient's norm takes all unknowns to have the same unit.
        double size = Arrays.stream(iterate.point()).map(Math::abs).reduce(iterate.longestDistance(), Math::max);
        double[] sizes = new double[iterate.size()];
        Arrays.fill(sizes, size > 0 ? size : 1);
        Neighbourhood near = new Neighbourhood(iterate, sizes);
        Slope slope = new Slope(near);
        double tolerance = RoundOff.least(iterate.value(), 0);
        return slope.audit(tolerance).orElseGet(() -> VerdictMessages.blocked(slope.obstacle(tolerance)));
    }
}
