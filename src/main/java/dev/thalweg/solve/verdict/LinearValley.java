package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Iterate;
import java.util.function.DoubleUnaryOperator;

/**
 * Moves one nonlinear unknown of a fit at a time, while the linear ones follow. A peak or a decay that lies far from
 * the data can meet one point with its tail. The value is then level along a valley that is too curved for any straight
 * scan.
 */
final class LinearValley {
    /** Each trial squares the last one's factor, up to this. */
    private static final double LARGEST_FACTOR = 1e5;

    /** Projection has errors of its own, so a gain must be this part of the value. */
    private static final double MATERIAL = 1e-6;

    private final LocalModel model;
    private final NestedSolver solver;

    LinearValley(LocalModel model, NestedSolver solver) {
        this.model = model;
        this.solver = solver;
    }

    boolean findsWayDown() {
        return solver.nonlinearUnknowns().stream().anyMatch(unknown -> {
            double from = model.iterate.point()[unknown];
            double size = model.near.sizes[unknown];
            return (from != 0 && falls(unknown, factor -> from / factor))
                    || falls(unknown, factor -> from + (factor - 1) * size)
                    || falls(unknown, factor -> from - (factor - 1) * size);
        });
    }

    /** Goes on while the value stays level. After a fall, the neighbourhood's trial is the lower point. */
    private boolean falls(int unknown, DoubleUnaryOperator place) {
        Iterate iterate = model.iterate;
        Neighbourhood near = model.near;
        double least = Math.max(model.tolerance(), MATERIAL * Math.abs(iterate.value()));
        double change = 0;
        for (double factor = 2; factor < LARGEST_FACTOR && Math.abs(change) <= least; factor *= factor) {
            System.arraycopy(iterate.point(), 0, near.trial, 0, near.trial.length);
            near.trial[unknown] = place.applyAsDouble(factor);
            solver.project(near.trial);
            change = near.change();
        }
        return change < -least;
    }
}
