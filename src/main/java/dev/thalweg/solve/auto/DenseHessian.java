package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.DenseCholesky;
import dev.thalweg.solve.linalg.PlainKernels;
import dev.thalweg.solve.verdict.LocalHessian;
import java.util.Arrays;
import java.util.Optional;

/** A symmetric matrix over few unknowns, scaled to a unit diagonal and factored with the least shift that will do. */
final class DenseHessian implements LocalHessian {
    /** Eigenvalues of the scaled matrix within this of 0 are rounding errors. */
    private static final double ROUNDING = 1e-14;

    /** Negative ones up to this size come from the error in the point, as along a circle of minima. */
    private static final double NEARLY_FLAT = 1e-11;

    final double[][] matrix;

    /** The absolute values of the diagonal. */
    final double[] curvature;

    private final DenseCholesky cholesky;
    private final double[][] scaled;
    private final double[] scale;
    private final double[] work;
    private final int[] order;
    private double error;
    private int count;
    private boolean factored;

    DenseHessian(int size) {
        matrix = new double[size][size];
        curvature = new double[size];
        cholesky = new DenseCholesky(size);
        scaled = new double[size][size];
        scale = new double[size];
        work = new double[size];
        order = new int[size];
    }

    /**
     * Takes a new matrix. Elements that aren't finite become 0, and so do the row and column of such a diagonal one.
     */
    void fill(MatrixSource source, double[] point) {
        source.fill(point, matrix);
        error = source.error();
        double total = 0;
        for (int row = 0; row < matrix.length; row++) {
            curvature[row] = Math.abs(matrix[row][row]);
            for (double element : matrix[row]) {
                total += element;
            }
        }
        if (!Double.isFinite(total)) {
            dropNotFinite();
        }
    }

    private void dropNotFinite() {
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                boolean finite = Double.isFinite(matrix[row][column])
                        && Double.isFinite(curvature[row])
                        && Double.isFinite(curvature[column]);
                matrix[row][column] = finite ? matrix[row][column] : 0;
            }
        }
        Arrays.setAll(curvature, row -> Math.abs(matrix[row][row]));
    }

    @Override
    public Shape restrictTo(boolean[] chosen) {
        count = 0;
        for (int unknown = 0; unknown < chosen.length; unknown++) {
            if (chosen[unknown]) {
                order[count++] = unknown;
            }
        }
        for (int row = 0; row < count; row++) {
            scale[row] = 1 / scaleOf(order[row]);
            for (int column = 0; column <= row; column++) {
                scaled[row][column] = matrix[order[row]][order[column]] * scale[row] * scale[column];
            }
        }
        factored = true;
        boolean beyondError = error == 0 || cholesky.factor(scaled, count, -error);
        if (beyondError && cholesky.factor(scaled, count, -ROUNDING)) {
            return Shape.DEFINITE;
        }
        factored = cholesky.factor(scaled, count, ROUNDING) || cholesky.factor(scaled, count, NEARLY_FLAT);
        return factored ? Shape.SINGULAR : Shape.UNPROVEN;
    }

    /** An unknown without curvature of its own is scaled so that its largest coupling is about 1. */
    private double scaleOf(int unknown) {
        double size = Math.sqrt(curvature[unknown]);
        for (int at = 0; at < count && curvature[unknown] == 0; at++) {
            double coupling = Math.abs(matrix[unknown][order[at]]);
            double other = curvature[order[at]];
            size = Math.max(size, other > 0 ? coupling / Math.sqrt(other) : Math.sqrt(coupling));
        }
        return size > 0 && Double.isFinite(size) ? size : 1;
    }

    @Override
    public Optional<double[]> diagonal() {
        return Optional.of(curvature);
    }

    @Override
    public void multiply(double[] vector, double[] product) {
        for (int row = 0; row < matrix.length; row++) {
            product[row] = PlainKernels.dot(matrix[row], vector, vector.length);
        }
    }

    @Override
    public void precondition(double[] vector, double[] result) {
        for (double shift = 16 * NEARLY_FLAT; !factored && shift < Double.MAX_VALUE; shift *= 16) {
            factored = cholesky.factor(scaled, count, shift);
        }
        for (int row = 0; row < count; row++) {
            work[row] = vector[order[row]] * scale[row];
        }
        if (factored) {
            cholesky.solve(work);
        }
        Arrays.fill(result, 0);
        for (int row = 0; row < count; row++) {
            result[order[row]] = work[row] * scale[row];
        }
    }

    @Override
    public boolean isSmall() {
        return true;
    }
}
