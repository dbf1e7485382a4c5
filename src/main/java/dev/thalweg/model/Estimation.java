package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.statistics.Covariance;
import dev.thalweg.solve.statistics.Information;
import dev.thalweg.solve.statistics.NullSpace;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out the {@link Uncertainty} of a problem's unknowns at a point. */
final class Estimation {
    /** The work grows with the cube of the number of unknowns, and is then about half a minute. */
    private static final int MOST_UNKNOWNS = 4000;

    private static final int MATRICES_HELD = 6;

    /** The relative rounding error of a long sum of products. */
    private static final double ROUNDING = 2e-14;

    private static final double MARGIN = 10;
    private static final double WORST_ACCURACY = 1e-6;

    private final Problem problem;
    private final double[] point;
    private final Supervision supervision;
    private final CompiledObjective objective;
    private final boolean[] held;
    private final double[][] matrix;
    private final ActiveConstraints active;
    private final NullSpace moves;

    private Estimation(Problem problem, double[] point, double[] multipliers, Supervision supervision) {
        this.problem = problem;
        this.point = point;
        this.supervision = supervision;
        objective = problem.objective(Mode.REVERSE, problem.maximizes());
        objective.supervise(supervision);
        matrix = new double[point.length][point.length];
        held = new boolean[point.length];
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        for (int position = 0; position < held.length; position++) {
            held[position] = point[position] == lower[position] || point[position] == upper[position];
        }
        problem.smoothed()
                .ifPresent(smooth ->
                        smooth.atKinks(point, supervision).stream().forEach(position -> held[position] = true));
        active = new ActiveConstraints(problem, point, multipliers);
        moves = active.nullSpace(held, supervision);
    }

    static Uncertainty at(Problem problem, double[] point, double[] multipliers) {
        double room = Runtime.getRuntime().maxMemory() / (2.0 * Double.BYTES * MATRICES_HELD);
        int most = (int) Math.min(MOST_UNKNOWNS, Math.sqrt(room));
        if (point.length > most) {
            throw new ModelException(
                    "standard errors need a dense matrix of all unknowns, so there may be at most " + most
                            + (most < MOST_UNKNOWNS ? " with this heap" : "") + "; this model has " + point.length,
                    problem.parsed().source());
        }
        return problem.parsed().run(supervision -> {
            Estimation estimation = new Estimation(problem, point, multipliers, supervision);
            return problem.parsed()
                    .curvature()
                    .residuals()
                    .flatMap(estimation::ofFit)
                    .orElseGet(estimation::ofLikelihood);
        });
    }

    private Optional<Uncertainty> ofFit(Curvature.Census census) {
        if (!problem.backend().isWhole()) {
            throw new ModelException(
                    "standard errors of a least-squares fit need its Jacobian, which a cluster doesn't supply; write"
                            + " the model as a likelihood",
                    problem.parsed().source());
        }
        Replay replay = problem.bound().replay(point, supervision);
        if (replay.value(census.negative(), Map.of()) > 0) {
            return Optional.empty();
        }
        long rows = (long) replay.value(census.positive(), Map.of());
        Optional<DenseMatrix> gaussNewton = dense(problem.backend().structure().gaussNewton());
        gaussNewton.ifPresentOrElse(source -> source.fill(point, matrix, supervision), this::fillByProducts);
        if (!isFinite()) {
            return Optional.of(undefined(Uncertainty.Basis.LEAST_SQUARES));
        }
        Covariance inverse = invertFit(ROUNDING * Math.max(1, Math.sqrt((double) rows) / 10));
        long freedom = rows - inverse.rank();
        // The Gauss-Newton matrix of a sum of squares is twice JᵀJ.
        double factor = freedom > 0 ? 2 * objective.value(point) / freedom : Double.NaN;
        double[][] covariance = inverse.matrix();
        moves.expand(covariance, supervision);
        for (double[] row : covariance) {
            for (int column = 0; column < row.length; column++) {
                row[column] *= factor;
            }
        }
        String description = "least squares, s^2 (J'J)^-1 from " + rows + (rows == 1 ? " residual" : " residuals")
                + " with " + freedom + (freedom == 1 ? " degree" : " degrees") + " of freedom"
                + (gaussNewton.isPresent() ? "" : "; J is too large to hold, so half the Hessian stands in for J'J")
                + qualification();
        return Optional.of(new Uncertainty(problem, Uncertainty.Basis.LEAST_SQUARES, description, covariance, held));
    }

    private boolean isFinite() {
        int[] free = IntStream.range(0, point.length)
                .filter(position -> !held[position])
                .toArray();
        return Arrays.stream(free)
                .allMatch(row -> Arrays.stream(free).allMatch(column -> Double.isFinite(matrix[row][column])));
    }

    /** Leaving out the unknowns at fault would take them as known, and make the others' errors too small. */
    private Uncertainty undefined(Uncertainty.Basis basis) {
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
        return new Uncertainty(problem, basis, "none, since a derivative isn't finite at this point", matrix, held);
    }

    private Covariance invertFit(double accuracy) {
        moves.reduce(matrix, supervision);
        Covariance inverse = new Covariance(Information.of(matrix), moves.held(), accuracy, supervision);
        Optional<DenseMatrix> jacobian = inverse.leastPivot() < accuracy / WORST_ACCURACY
                ? dense(problem.backend().structure().jacobian())
                : Optional.empty();
        if (jacobian.isEmpty()) {
            return inverse;
        }
        // JᵀJ has lost too many digits, so start again from J, whose errors count only squared.
        jacobian.get().fillSquareRoot(point, matrix, supervision);
        moves.reduceRows(matrix, supervision);
        return new Covariance(
                Information.ofSquareRoot(matrix), moves.held(), Math.pow(MARGIN * accuracy, 2), supervision);
    }

    private void fillByProducts() {
        double[] axis = new double[point.length];
        for (int position = 0; position < point.length; position++) {
            supervision.poll();
            axis[position] = 1;
            objective.hessianProduct(point, axis, matrix[position]);
            active.addCurvature(axis, matrix[position]);
            axis[position] = 0;
        }
    }

    private Uncertainty ofLikelihood() {
        fillByProducts();
        if (!isFinite()) {
            return undefined(Uncertainty.Basis.LIKELIHOOD);
        }
        String description = "likelihood, the inverse Hessian with the objective read as a "
                + (problem.maximizes() ? "log-likelihood" : "negative log-likelihood") + qualification();
        double accuracy = accuracyOfHessian();
        moves.reduce(matrix, supervision);
        double[][] covariance = new Covariance(Information.of(matrix), moves.held(), accuracy, supervision).matrix();
        moves.expand(covariance, supervision);
        return new Uncertainty(problem, Uncertainty.Basis.LIKELIHOOD, description, covariance, held);
    }

    /** Along a curved ridge, as of {@code a*b}, the Hessian is singular only as far as the gradient is zero. */
    private double accuracyOfHessian() {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        active.addSlopes(gradient);
        double accuracy = MARGIN * ROUNDING;
        for (int position = 0; position < point.length; position++) {
            double curvature = matrix[position][position];
            if (!held[position] && curvature > 0) {
                double size = Math.max(Math.abs(point[position]), 1 / Math.sqrt(curvature));
                accuracy = Math.max(accuracy, MARGIN * Math.abs(gradient[position]) / (curvature * size));
            }
        }
        return Math.min(accuracy, WORST_ACCURACY);
    }

    private String qualification() {
        boolean ignoresKinks =
                problem.smoothed().filter(SmoothProblem::hasKinksOfFormulas).isPresent();
        return (moves.rank() == 0 ? "" : ", along " + Digits.counted(moves.rank(), "active constraint"))
                + (ignoresKinks ? "; they don't hold if the point is at a kink of abs, max or min" : "");
    }

    private Optional<DenseMatrix> dense(Optional<Tape> tape) {
        return tape.flatMap(present -> DenseMatrix.of(present, supervision));
    }
}
