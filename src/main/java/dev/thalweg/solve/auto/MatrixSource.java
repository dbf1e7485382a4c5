package dev.thalweg.solve.auto;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.run.Budget;
import java.util.Optional;

/** Gives a Hessian, or a matrix that stands in for it, and charges it to the budget. */
interface MatrixSource {

    /** Fills both triangles with the matrix at a point. */
    void fill(double[] point, double[][] matrix);

    /** The error of an element, relative to the diagonal, where that is more than rounding. */
    default double error() {
        return 0;
    }

    /** Empty if it would take too much memory. */
    static Optional<MatrixSource> of(Tape tape, Budget budget) {
        Supervision supervision = budget.supervision();
        return DenseMatrix.of(tape, supervision).map(dense -> (point, matrix) -> {
            budget.countHessian();
            dense.fill(point, matrix, supervision);
        });
    }
}
