package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.Optional;

/** Assembles every element of a taped matrix. It serves one thread. */
public final class DenseMatrix {
    private final Tape.Recorder recorder;
    private final Plan plan;
    private final double[] cells;

    private DenseMatrix(Tape tape, Plan plan) {
        this.recorder = tape.newRecorder();
        this.plan = plan;
        this.cells = new double[plan.recipe.cells()];
    }

    /** Empty if it would take too much memory. */
    public static Optional<DenseMatrix> of(Tape tape, Supervision supervision) {
        return tape.graph(supervision)
                .flatMap(graph -> graph.densePlan(supervision))
                .map(plan -> new DenseMatrix(tape, plan));
    }

    /** For a {@link Structure#jacobian} tape: fills in the upper triangular R of which the matrix is RᵀR. */
    public void fillSquareRoot(double[] point, double[][] root, Supervision supervision) {
        plan.recipe.assemble(recorder.record(point, supervision), cells, supervision);
        Arrays.stream(root).forEach(row -> Arrays.fill(row, 0));
        plan.recipe.addRows(cells, new GivensQr(root), supervision);
    }

    /** Fills both triangles with the matrix at a point. */
    public void fill(double[] point, double[][] matrix, Supervision supervision) {
        plan.recipe.assemble(recorder.record(point, supervision), cells, supervision);
        for (int column = 0; column < point.length; column++) {
            for (int row = column; row < point.length; row++) {
                matrix[row][column] = cells[plan.pattern.cellInFull(row, column)];
                matrix[column][row] = matrix[row][column];
            }
        }
    }
}
