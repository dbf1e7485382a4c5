package dev.thalweg.solve.auto;

import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A trust-region step that keeps the bounds. It goes towards the step that ignores them until an unknown meets one,
 * fixes that unknown there, and solves again for the others.
 */
final class BoundedStep {
    private final Iterate iterate;
    private final TrustRegionStep ball;
    private final double[][] reduced;
    private final double[] gradient;
    private final double[] target;
    private final int[] free;
    private final boolean[] fixed;

    BoundedStep(Iterate iterate) {
        int size = iterate.size();
        this.iterate = iterate;
        ball = new TrustRegionStep(size);
        reduced = new double[size][size];
        gradient = new double[size];
        target = new double[size];
        free = new int[size];
        fixed = new boolean[size];
    }

    /**
     * Fills {@code step}; the radius applies to each unknown times its scale, and none moves beyond its {@code reach}.
     */
    void solve(double[][] matrix, IntPredicate excluded, double[] scale, double radius, double[] reach, double[] step) {
        Arrays.fill(step, 0);
        for (int unknown = 0; unknown < step.length; unknown++) {
            fixed[unknown] = iterate.isActive(unknown) || excluded.test(unknown) || isIdle(matrix[unknown], unknown);
        }
        for (int count = reduce(matrix, scale, step); count > 0; count = reduce(matrix, scale, step)) {
            iterate.budget().poll();
            ball.solve(reduced, gradient, count, radius, target);
            if (advance(count, scale, reach, step)) {
                return;
            }
        }
    }

    private boolean isIdle(double[] row, int unknown) {
        for (double element : row) {
            if (element != 0) {
                return false;
            }
        }
        return iterate.gradient()[unknown] == 0;
    }

    /** Forms the scaled model of the free unknowns, given the moves of the fixed ones, and returns their number. */
    private int reduce(double[][] matrix, double[] scale, double[] step) {
        int count = 0;
        for (int unknown = 0; unknown < step.length; unknown++) {
            if (!fixed[unknown]) {
                free[count++] = unknown;
            }
        }
        for (int row = 0; row < count; row++) {
            double[] full = matrix[free[row]];
            double slope = iterate.gradient()[free[row]];
            for (int unknown = 0; unknown < step.length; unknown++) {
                slope += fixed[unknown] ? full[unknown] * step[unknown] : 0;
            }
            gradient[row] = slope / scale[free[row]];
            for (int column = 0; column < count; column++) {
                reduced[row][column] = full[free[column]] / scale[free[row]] / scale[free[column]];
            }
        }
        return count;
    }

    /** Moves the step towards the target, and says whether it got there. */
    private boolean advance(int count, double[] scale, double[] reach, double[] step) {

        double fraction = 1;
        int blocked = -1;
        double blockedMove = 0;
        for (int row = 0; row < count; row++) {
            int unknown = free[row];
            target[row] /= scale[unknown];
            double change = target[row] - step[unknown];
            double toBound = iterate.moveToBound(unknown, iterate.point()[unknown], change > 0);
            double room = Math.abs(toBound) < reach[unknown] ? toBound : Math.copySign(reach[unknown], change);
            double allowed = (room - step[unknown]) / change;
            if (change != 0 && allowed < fraction) {
                fraction = Math.max(0, allowed);
                blocked = unknown;
                blockedMove = room;
            }
        }
        for (int row = 0; row < count; row++) {
            step[free[row]] += fraction * (target[row] - step[free[row]]);
        }
        if (blocked >= 0) {
            step[blocked] = blockedMove;
            fixed[blocked] = true;
        }
        return blocked < 0;
    }
}
