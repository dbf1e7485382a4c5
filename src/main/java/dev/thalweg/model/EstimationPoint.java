package dev.thalweg.model;

import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.statistics.Covariance;
import dev.thalweg.solve.statistics.NullSpace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** A point at which errors are estimated, with the moves that its bounds and active constraints leave. */
final class EstimationPoint {
    final Problem problem;
    final double[] point;
    final Supervision supervision;
    final FitCode code;
    final ActiveConstraints active;
    final NullSpace moves;

    /** @param known the unknowns that are taken as known */
    EstimationPoint(Problem problem, double[] point, double[] multipliers, BitSet known, Supervision supervision) {
        this.problem = problem;
        this.point = point;
        this.supervision = supervision;
        code = problem.parsed().fit().get();
        active = new ActiveConstraints(problem, point, multipliers);
        boolean[] fixed = new boolean[point.length];
        known.stream().forEach(position -> fixed[position] = true);
        moves = active.nullSpace(fixed, supervision);
    }

    Optional<DenseMatrix> dense(Optional<Tape> tape) {
        return tape.flatMap(present -> DenseMatrix.of(present, supervision));
    }

    /** Empty if the tape would take too much memory. */
    Optional<double[][]> matrix(Optional<Tape> tape) {
        return dense(tape).map(source -> {
            double[][] matrix = new double[point.length][point.length];
            source.fill(point, matrix, supervision);
            return matrix;
        });
    }

    /** @param product takes a direction, and fills in the matrix's product with it */
    double[][] matrixByProducts(BiConsumer<double[], double[]> product) {
        double[][] matrix = new double[point.length][point.length];
        double[] axis = new double[point.length];
        for (int position = 0; position < point.length; position++) {
            supervision.poll();
            axis[position] = 1;
            product.accept(axis, matrix[position]);
            axis[position] = 0;
        }
        return matrix;
    }

    /** Leaving out the unknowns at fault would take them as known, and make the others' errors too small. */
    boolean isFinite(double[][] matrix) {
        int[] free = freeUnknowns();
        return Arrays.stream(free)
                .allMatch(row -> Arrays.stream(free).allMatch(column -> Double.isFinite(matrix[row][column])));
    }

    /** H⁻¹(Σ gₖgₖᵀ)H⁻¹, from H⁻¹. */
    Covariance sandwich(Covariance inverse, boolean ofSquares) {
        double[][] twiceScores = matrix(code.scores(problem.bound(), ofSquares))
                .orElseThrow(() -> refusal("the terms' gradients are too large to hold"));
        return inverse.sandwich(twiceScores, supervision).times(0.5);
    }

    int[] freeUnknowns() {
        return IntStream.range(0, point.length)
                .filter(position -> !moves.isFixed(position))
                .toArray();
    }

    /** The end of any description. */
    String qualification() {
        boolean hasKinks =
                problem.smoothed().filter(SmoothProblem::hasKinksOfFormulas).isPresent();
        return moves.rank() == 0
                ? ""
                : ", along " + Digits.counted(moves.rank(), "active constraint")
                        + (hasKinks ? "; they don't hold if the point is at a kink of one" : "");
    }

    ModelException refusal(String reason) {
        return new ModelException(reason, problem.parsed().source());
    }
}
