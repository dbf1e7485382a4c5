package dev.thalweg.solve.auto;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseCholesky;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;

/** The objective near the iterate's point, as its gradient and a dense matrix give it, and that model's own minimum. */
final class QuadraticModel {
    /** How the matrix curves along the unknowns that are free, up to rounding. */
    enum Shape {
        DEFINITE,
        SINGULAR,
        INDEFINITE
    }

    /** Relative to the diagonal: negative curvature up to this size is put down to errors. */
    private static final double NEARLY_FLAT = 1e-11;

    private static final double ROUNDING = 1e-14;

    private final Iterate iterate;
    private final DenseMatrix source;
    private final Supervision supervision;
    private final DenseCholesky cholesky;
    private final double[][] scaled;
    private final double[] work;
    private final int[] free;

    final double[][] matrix;

    /** The magnitudes of the diagonal. */
    final double[] curvature;

    /** The step to the model's minimum, unless it is indefinite. */
    final double[] newtonStep;

    private Shape shape = Shape.INDEFINITE;
    private double gain;

    QuadraticModel(Iterate iterate, DenseMatrix source) {
        int size = iterate.size();
        this.iterate = iterate;
        this.source = source;
        supervision = iterate.budget().supervision();
        cholesky = new DenseCholesky(size);
        matrix = new double[size][size];
        scaled = new double[size][size];
        curvature = new double[size];
        newtonStep = new double[size];
        work = new double[size];
        free = new int[size];
    }

    Shape shape() {
        return shape;
    }

    /** The decrease that the Newton step promises; infinite if there is no such step. */
    double gain() {
        return gain;
    }

    /** The decrease that the model predicts for a step. */
    double decrease(double[] step) {
        double change = 0;
        for (int row = 0; row < step.length; row++) {
            change += step[row] * (iterate.gradient()[row] + DenseCholesky.dot(matrix[row], step, step.length) / 2);
        }
        return -change;
    }

    void update() {
        iterate.budget().countHessian();
        source.fill(iterate.point(), matrix, supervision);
        int count = 0;
        boolean unseen = false;
        for (int row = 0; row < matrix.length; row++) {
            boolean empty = true;
            for (int column = 0; column < matrix.length; column++) {
                matrix[row][column] = Double.isFinite(matrix[row][column]) ? matrix[row][column] : 0;
                empty &= matrix[row][column] == 0 || iterate.isActive(column);
            }
            curvature[row] = Math.abs(matrix[row][row]);
            boolean idle = empty && iterate.gradient()[row] == 0;
            if (!iterate.isActive(row) && !idle) {
                free[count++] = row;
            }
            unseen |= idle && !iterate.isActive(row);
        }
        findMinimum(count);
        shape = unseen && shape == Shape.DEFINITE ? Shape.SINGULAR : shape;
    }

    private void findMinimum(int count) {
        for (int row = 0; row < count; row++) {
            work[row] = Math.sqrt(curvature[free[row]]);
            for (int column = 0; column <= row; column++) {
                scaled[row][column] = matrix[free[row]][free[column]] / work[row] / work[column];
            }
        }
        if (cholesky.factor(scaled, count, -ROUNDING)) {
            shape = Shape.DEFINITE;
        } else if (cholesky.factor(scaled, count, ROUNDING) || cholesky.factor(scaled, count, NEARLY_FLAT)) {
            shape = Shape.SINGULAR;
        } else {
            shape = Shape.INDEFINITE;
            gain = Double.POSITIVE_INFINITY;
            return;
        }
        for (int row = 0; row < count; row++) {
            work[row] = -iterate.gradient()[free[row]] / work[row];
        }
        cholesky.solve(work);
        Arrays.fill(newtonStep, 0);
        for (int row = 0; row < count; row++) {
            newtonStep[free[row]] = work[row] / Math.sqrt(curvature[free[row]]);
        }
        gain = -DenseCholesky.dot(newtonStep, iterate.gradient(), newtonStep.length) / 2;
    }
}
