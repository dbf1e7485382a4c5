package dev.thalweg.solve.auto;

import static dev.thalweg.solve.linalg.PlainKernels.dot;

import dev.thalweg.solve.curvature.DenseCholesky;
import dev.thalweg.solve.run.Norms;

/**
 * Minimizes a quadratic model over a ball, by Moré and Sorensen's iteration on the shift of its matrix (SIAM J. Sci.
 * Stat. Comput. 4, 1983). In their hard case the direction of least curvature comes from inverse iteration.
 */
final class TrustRegionStep {
    /** A step this close to the radius, relatively, is on the boundary. */
    static final double SLACK = 0.1;

    private static final int MOST_FACTORIZATIONS = 100;

    private final DenseCholesky cholesky;
    private final double[] work;

    TrustRegionStep(int capacity) {
        cholesky = new DenseCholesky(capacity);
        work = new double[capacity];
    }

    /** Fills the first {@code size} elements of {@code step}. */
    void solve(double[][] matrix, double[] gradient, int size, double radius, double[] step) {
        double norm = 0;
        for (int row = 0; row < size; row++) {
            double rowNorm = 0;
            for (int column = 0; column < size; column++) {
                rowNorm += Math.abs(matrix[row][column]);
            }
            norm = Math.max(norm, rowNorm);
        }
        double low = 0;
        double high = Norms.two(gradient, size) / radius + 1.5 * norm + Double.MIN_NORMAL;
        double shift = 0;
        double lastLength = 0;
        boolean indefinite = false;
        for (int tries = 0; tries < MOST_FACTORIZATIONS && high - low > 0.01 * high; tries++) {
            double next = Double.NaN;
            if (shiftedStep(matrix, gradient, size, shift, step)) {
                double length = Norms.two(step, size);
                if (length <= (1 + SLACK) * radius && (shift == 0 || length >= (1 - SLACK) * radius)) {
                    return;
                }
                if (length < radius && length <= 1.001 * lastLength && shift <= Math.ulp(norm)) {
                    // The matrix is singular and the model is flat along its null space.
                    return;
                }
                lastLength = length < radius ? length : lastLength;
                low = length < radius ? low : shift;
                high = length < radius ? shift : high;
                for (int row = 0; row < size; row++) {
                    work[row] = step[row] / length;
                }
                cholesky.solveLower(work);
                next = shift + (length - radius) / radius / dot(work, work, size);
            } else {
                indefinite |= shift > 1e-10 * norm;
                low = shift;
            }
            shift = next > low && next < high ? next : Math.max(Math.sqrt(low) * Math.sqrt(high), 1e-3 * high);
        }
        if (shiftedStep(matrix, gradient, size, high, step) && indefinite) {
            extendToBoundary(gradient, size, radius, step);
        }
    }

    private boolean shiftedStep(double[][] matrix, double[] gradient, int size, double shift, double[] step) {
        if (!cholesky.factor(matrix, size, shift)) {
            return false;
        }
        for (int row = 0; row < size; row++) {
            step[row] = -gradient[row];
        }
        cholesky.solve(step);
        return true;
    }

    /** The factored matrix is nearly singular, so a few solves turn any vector towards its null space. */
    private void extendToBoundary(double[] gradient, int size, double radius, double[] step) {
        for (int row = 0; row < size; row++) {
            work[row] = 1 / Math.sqrt(row + 2.0);
        }
        for (int round = 0; round < 4; round++) {
            cholesky.solve(work);
            double length = Norms.two(work, size);
            for (int row = 0; row < size; row++) {
                work[row] /= length;
            }
        }
        double sign = dot(work, gradient, size) > 0 ? -1 : 1;
        double along = sign * dot(work, step, size) / radius;
        double fraction = Norms.two(step, size) / radius;
        double extension = radius * (Math.sqrt(along * along + Math.max(0, 1 - fraction * fraction)) - along);
        for (int row = 0; row < size; row++) {
            step[row] += sign * extension * work[row];
        }
    }
}
