package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.DenseCholesky;
import dev.thalweg.solve.direction.HessianProducts;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.verdict.Scales;
import java.util.Arrays;

/**
 * The Hessian column by column, from products or from differences of gradients. It serves only the iterate's own point.
 */
final class DifferenceHessian implements MatrixSource {
    /** Relative to an unknown's size. Forward differences err by about this much, and central ones by far less. */
    static final double STEP = 0x1p-23;

    /** A gradient by differences has more rounding error, so the step is then this many times its own. */
    private static final double BEYOND_DIFFERENCES = 4;

    /** If the scaled matrix has no eigenvalue below this, forward differences are accurate enough. */
    private static final double WELL_CONDITIONED = 1e-4;

    private static final double MARGIN = 4;

    private final Iterate iterate;
    private final Scales scales;
    private final HessianProducts products;
    private final DenseCholesky cholesky;
    private final double[][] scaled;
    private double error;
    private boolean wellConditioned;

    DifferenceHessian(Iterate iterate, Scales scales, HessianProducts products) {
        this.iterate = iterate;
        this.scales = scales;
        this.products = products;
        cholesky = new DenseCholesky(iterate.size());
        scaled = new double[iterate.size()][iterate.size()];
    }

    @Override
    public void fill(double[] point, double[][] matrix) {
        for (double[] row : matrix) {
            Arrays.fill(row, 0);
        }
        add(1, matrix);
        error = symmetrize(matrix);
        wellConditioned = isWellConditioned(matrix);
        if (!products.isExact() && !wellConditioned) {
            add(-1, matrix);
            Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, column -> row[column] / 2));
            symmetrize(matrix);
            error *= error;
        }
    }

    @Override
    public double error() {
        return products.isExact() ? 0 : error;
    }

    /** Whether the last matrix was positive definite by far more than its error. */
    boolean wasWellConditioned() {
        return wellConditioned;
    }

    /** Adds the differences to one side. */
    private void add(int side, double[][] matrix) {
        double[] sizes = scales.sizes();
        double[] axis = new double[sizes.length];
        double[] column = new double[sizes.length];
        for (int unknown = 0; unknown < axis.length; unknown++) {
            double at = iterate.point()[unknown];
            double ofGradient = iterate.differenceStep(unknown);
            double step = ofGradient > 0
                    ? BEYOND_DIFFERENCES * ofGradient
                    : STEP * Math.max(Math.abs(at), 1e-3 * sizes[unknown]);
            axis[unknown] = side;
            products.multiplyAll(axis, (at + step) - at, column);
            axis[unknown] = 0;
            iterate.passes().combine(1, matrix[unknown], side, column, matrix[unknown]);
        }
    }

    /** Returns an estimate of the elements' error relative to the diagonal, from how far they were from symmetric. */
    private static double symmetrize(double[][] matrix) {
        double asymmetry = 0;
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < row; column++) {
                double gap = Math.abs(matrix[row][column] - matrix[column][row])
                        / Math.sqrt(matrix[row][row])
                        / Math.sqrt(matrix[column][column]);
                asymmetry = gap > asymmetry ? gap : asymmetry;
                matrix[row][column] = (matrix[row][column] + matrix[column][row]) / 2;
                matrix[column][row] = matrix[row][column];
            }
        }
        return Math.min(MARGIN * asymmetry, 1);
    }

    private boolean isWellConditioned(double[][] matrix) {
        int[] free = iterate.unknowns(unknown -> !iterate.isActive(unknown));
        for (int row = 0; row < free.length; row++) {
            for (int column = 0; column <= row; column++) {
                scaled[row][column] = matrix[free[row]][free[column]]
                        / Math.sqrt(matrix[free[row]][free[row]])
                        / Math.sqrt(matrix[free[column]][free[column]]);
            }
        }
        return cholesky.factor(scaled, free.length, -Math.max(WELL_CONDITIONED, error));
    }
}
