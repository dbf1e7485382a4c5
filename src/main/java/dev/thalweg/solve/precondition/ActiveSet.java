package dev.thalweg.solve.precondition;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.ShiftedFactor;
import dev.thalweg.solve.curvature.SparseMatrix;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;

/**
 * Newton's step within bounds, by the primal-dual active set method (Hintermüller, Ito and Kunisch, SIAM J. Optim. 13,
 * 2002). Projecting the free step would not do, since the other unknowns must make up for those that stop. Each round
 * costs a factorization and no evaluation.
 */
final class ActiveSet {
    /** The method can cycle. After this many rounds no unknown is released, which makes it end. */
    private static final int ROUNDS_WITH_RELEASE = 10;

    private static final int MOST_ROUNDS = 30;

    private final Iterate iterate;

    private final SparseMatrix matrix;
    private final ShiftedFactor factor;

    /** The moves of the pinned unknowns to their bounds. This and the next two span all variables. */
    private final double[] moves;

    private final double[] step;
    private final double[] product;

    /** By pinned unknown: whether its bound is the upper one. */
    private final boolean[] above;

    ActiveSet(Iterate iterate, SparseMatrix matrix, ShiftedFactor factor) {
        this.iterate = iterate;

        this.matrix = matrix;
        this.factor = factor;
        moves = new double[matrix.variables()];
        step = new double[moves.length];
        product = new double[moves.length];
        above = new boolean[iterate.size()];
    }

    /**
     * Stores the opposite of the step, and says whether the step is downhill.
     *
     * @param pinned the unknowns that the factors lack, on entry the active ones
     */
    boolean solve(boolean[] pinned, double[] result, Supervision supervision) {
        Arrays.fill(moves, 0);
        for (int round = 1; !factor.isDiagonal(); round++) {
            solveForTheFree();
            if (round == MOST_ROUNDS || !revise(pinned, round <= ROUNDS_WITH_RELEASE)) {
                double slope = 0;
                for (int unknown = 0; unknown < result.length; unknown++) {
                    result[unknown] = -step[unknown];
                    slope += step[unknown] * iterate.gradient()[unknown];
                }
                return slope < 0;
            }
            factor.factor(pinned, supervision);
        }
        return false;
    }

    private void solveForTheFree() {
        matrix.multiply(moves, step);
        for (int unknown = 0; unknown < iterate.size(); unknown++) {
            step[unknown] += iterate.gradient()[unknown];
        }
        factor.solve(step);
        for (int variable = 0; variable < step.length; variable++) {
            step[variable] = moves[variable] - step[variable];
        }
    }

    /** Pins the unknowns that cross a bound, and releases those that the model pulls back inside. */
    private boolean revise(boolean[] pinned, boolean releases) {
        matrix.multiply(step, product);
        boolean changed = false;
        for (int unknown = 0; unknown < pinned.length; unknown++) {
            double from = iterate.point()[unknown];
            double to = from + step[unknown];
            double slope = iterate.gradient()[unknown] + product[unknown];
            if (!pinned[unknown] && (to < iterate.lower(unknown) || to > iterate.upper(unknown))) {
                above[unknown] = to > iterate.upper(unknown);
                moves[unknown] = iterate.moveToBound(unknown, from, above[unknown]);
                pinned[unknown] = true;
                changed = true;
            } else if (pinned[unknown]
                    && releases
                    && (above[unknown] ? slope > 0 : slope < 0)
                    && !iterate.isActive(unknown)) {
                moves[unknown] = 0;
                pinned[unknown] = false;
                changed = true;
            }
        }
        return changed;
    }
}
