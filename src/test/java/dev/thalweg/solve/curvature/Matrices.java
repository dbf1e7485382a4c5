package dev.thalweg.solve.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.machine.Supervision;
import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.run.Target;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A model's matrices at its start. The reference is the Hessian product, which other passes of the compiler make. */
final class Matrices {
    final Problem problem;
    final double[] point;
    final Structure structure;

    Matrices(String text) {
        problem = Model.parse(text).compile();
        point = problem.start();
        structure = Target.of(problem.objective()).structure().orElseThrow();
    }

    double[][] dense(Tape tape) {
        double[][] matrix = new double[point.length][point.length];
        DenseMatrix.of(tape, Supervision.NONE).orElseThrow().fill(point, matrix, Supervision.NONE);
        return matrix;
    }

    double[][] byProducts() {
        ModelObjective objective = problem.objective();
        double[][] matrix = new double[point.length][point.length];
        for (int row = 0; row < point.length; row++) {
            double[] axis = new double[point.length];
            axis[row] = 1;
            objective.hessianProduct(point, axis, matrix[row]);
        }
        return matrix;
    }

    Plan plan() {
        Graph graph = structure.hessian().orElseThrow().graph(Supervision.NONE).orElseThrow();
        return graph.cheapestPlan(Supervision.NONE).orElseThrow();
    }

    ShiftedFactor factor(Plan plan) {
        SparseMatrix matrix = new SparseMatrix(structure.hessian().orElseThrow(), plan);
        matrix.assemble(point, Supervision.NONE);
        ShiftedFactor factor = new ShiftedFactor(matrix);
        factor.factor(null, Supervision.NONE);
        return factor;
    }

    /** Checks that the factors undo a product with the Hessian, which must be positive definite. */
    void assertInverts(Plan plan) {
        double[] vector = new double[point.length];
        Arrays.setAll(vector, at -> Math.sin(at * at + 1.0));
        double[] product = new double[point.length];
        problem.objective().hessianProduct(point, vector, product);
        double[] solved = Arrays.copyOf(product, plan.variables());
        ShiftedFactor factor = factor(plan);
        factor.solve(solved);
        assertThat(factor.isExact()).isTrue();
        assertThat(IntStream.range(0, point.length)
                        .mapToDouble(at -> Math.abs(solved[at] - vector[at]))
                        .max()
                        .orElse(0))
                .isLessThan(1e-8);
    }

    static void assertClose(double[][] actual, double[][] expected) {
        double largest = Arrays.stream(expected)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row]).as("row %d", row).containsExactly(expected[row], within(1e-9 * (1 + largest)));
        }
    }
}
