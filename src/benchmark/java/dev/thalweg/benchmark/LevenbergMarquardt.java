package dev.thalweg.benchmark;

import java.util.Arrays;

/**
 * The loop that a programmer would write for many small fits: an exact Jacobian, the normal equations by Cholesky's
 * method, and Marquardt's damping. It allocates nothing in the loop, and doesn't check that it ends at a minimum.
 */
final class LevenbergMarquardt {
    /** A model's value at t, with its derivatives by the unknowns. */
    interface Curve {
        double at(double t, double[] unknowns, double[] slopes);
    }

    /** The relative step at which it stops; that of {@code auto}. */
    private static final double TOLERANCE = 1e-9;

    private static final int MOST_TRIALS = 200;

    private LevenbergMarquardt() {}

    static double[] fit(Curve curve, double[] t, double[] y, double[] start) {
        int size = start.length;
        Normal now = new Normal(start.clone());
        Normal trial = new Normal(new double[size]);
        double[][] factor = new double[size][size];
        double[] step = new double[size];
        double damping = 1e-3;
        now.evaluate(curve, t, y);
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            solve(now, damping, factor, step);
            boolean negligible = true;
            for (int i = 0; i < size; i++) {
                trial.point[i] = now.point[i] + step[i];
                negligible &= Math.abs(step[i]) <= TOLERANCE * Math.abs(now.point[i]);
            }
            if (negligible) {
                break;
            }
            trial.evaluate(curve, t, y);
            if (trial.squares <= now.squares) {
                Normal left = now;
                now = trial;
                trial = left;
                damping /= 10;
            } else {
                damping *= 10;
            }
        }
        return now.point;
    }

    private static void solve(Normal normal, double damping, double[][] factor, double[] step) {
        for (int row = 0; row < step.length; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = normal.matrix[row][column] * (row == column ? 1 + damping : 1);
                for (int k = 0; k < column; k++) {
                    rest -= factor[row][k] * factor[column][k];
                }
                factor[row][column] = row == column ? Math.sqrt(rest) : rest / factor[column][column];
            }
            double rest = normal.right[row];
            for (int k = 0; k < row; k++) {
                rest -= factor[row][k] * step[k];
            }
            step[row] = rest / factor[row][row];
        }
        for (int row = step.length - 1; row >= 0; row--) {
            for (int k = row + 1; k < step.length; k++) {
                step[row] -= factor[k][row] * step[k];
            }
            step[row] /= factor[row][row];
        }
    }

    /** The normal equations at a point. */
    private static final class Normal {
        final double[] point;
        final double[][] matrix;
        final double[] right;
        final double[] slopes;
        double squares;

        Normal(double[] point) {
            this.point = point;
            matrix = new double[point.length][point.length];
            right = new double[point.length];
            slopes = new double[point.length];
        }

        void evaluate(Curve curve, double[] t, double[] y) {
            squares = 0;
            Arrays.fill(right, 0);
            for (double[] row : matrix) {
                Arrays.fill(row, 0);
            }
            for (int k = 0; k < t.length; k++) {
                double residual = y[k] - curve.at(t[k], point, slopes);
                squares += residual * residual;
                for (int row = 0; row < point.length; row++) {
                    right[row] += slopes[row] * residual;
                    for (int column = 0; column <= row; column++) {
                        matrix[row][column] += slopes[row] * slopes[column];
                    }
                }
            }
        }
    }
}
