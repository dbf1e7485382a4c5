package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.fit.LeastSquares;
import dev.thalweg.compiler.fit.Residual;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Digits;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.statistics.Covariance;
import dev.thalweg.solve.statistics.Quantiles;
import dev.thalweg.solve.statistics.ResidualSums;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** The errors of an objective that is read as a sum of squares. */
final class SquaresEstimation {
    private final EstimationPoint at;
    private final LeastSquares squares;
    private final ResidualSums sums;
    private final double scale;

    private SquaresEstimation(EstimationPoint at, LeastSquares squares, ResidualSums sums, double scale) {
        this.at = at;
        this.squares = squares;
        this.sums = sums;
        this.scale = scale;
    }

    /** Empty if the constants or the point make it no sum of squares after all. */
    static Optional<SquaresEstimation> of(EstimationPoint at, LeastSquares squares) {
        if (!at.problem.backend().isWhole()) {
            throw at.refusal(
                    "standard errors of a least-squares fit need its Jacobian, which a cluster doesn't supply; write the model as a likelihood");
        }
        Replay replay = at.problem.bound().replay(at.point, at.supervision);
        ResidualSums sums = new ResidualSums();
        Node unknown = new Constant(Double.NaN);
        for (Residual residual : squares.residuals()) {
            Optional<Residual.Comparison> plain = residual.comparison().filter(Residual.Comparison::isWhole);
            replay.forEachInstance(
                    residual.scope(),
                    List.of(
                            residual.weight(),
                            plain.map(Residual.Comparison::observed).orElse(unknown),
                            plain.map(Residual.Comparison::predicted).orElse(residual.expression())),
                    values -> sums.add(values[0], plain.isPresent() ? values[1] - values[2] : values[2], values[1]));
        }
        return sums.isValid() && squares.signs().stream().allMatch(sign -> replay.value(sign, Map.of()) > 0)
                ? Optional.of(new SquaresEstimation(at, squares, sums, replay.value(squares.scale(), Map.of())))
                : Optional.empty();
    }

    /** @param basis least squares, known or sandwich */
    Estimate estimate(ErrorBasis basis) {
        BoundModel bound = at.problem.bound();
        Structure structure = at.code.squares(bound);
        Optional<double[][]> gaussNewton = at.matrix(structure.gaussNewton());
        double[][] matrix = gaussNewton.orElseGet(() -> {
            Evaluator sum = at.code.sumOfSquares(bound);
            sum.supervise(at.supervision);
            return at.matrixByProducts((axis, product) -> sum.hessianProduct(at.point, axis, product));
        });
        if (!at.isFinite(matrix)) {
            return Estimate.none(basis, true, "a derivative isn't finite at this point");
        }
        // The Gauss-Newton matrix of a sum of squares is twice JᵀJ.
        Covariance inverse = Covariance.ofGaussNewton(
                matrix, sums.count(), root -> fillSquareRoot(structure, root), at.moves, at.supervision);
        long freedom = sums.count() - inverse.rank();
        boolean lacksIntercept = !sums.isCentred() && structure.linear().cardinality() == bound.dimension();
        String rest = " from " + Digits.counted(sums.count(), "residual") + " with " + Digits.counted(freedom, "degree")
                + " of freedom"
                + (gaussNewton.isPresent() ? "" : "; J is too large to hold, so half the Hessian stands in for J'J")
                + at.qualification();
        double r2 = sums.r2(!lacksIntercept);
        double variance = freedom > 0 ? sums.squares() / (double) freedom : Double.NaN;
        if (basis == ErrorBasis.KNOWN) {
            double known = knownVariance(freedom);
            GoodnessOfFit fit = new GoodnessOfFit(
                    sums.count(),
                    inverse.rank(),
                    Math.sqrt(variance / known),
                    r2,
                    sums.deviance(known),
                    inverse.rank());
            return new Estimate(
                    basis,
                    true,
                    "known errors, (J'J)^-1 with chi-square " + Digits.significant(sums.squares() / known, 4) + rest,
                    inverse.times(2 * known),
                    Quantiles.NORMAL,
                    fit,
                    List.of());
        }
        GoodnessOfFit fit = new GoodnessOfFit(
                sums.count(),
                inverse.rank(),
                Math.sqrt(variance),
                r2,
                sums.deviance(sums.squares() / (double) sums.count()),
                inverse.rank() + 1);
        return basis == ErrorBasis.SANDWICH
                ? new Estimate(
                        basis,
                        true,
                        "sandwich, (J'J)^-1 (sum of r^2 j j') (J'J)^-1" + rest,
                        at.sandwich(inverse, true).times(freedom > 0 ? 1 : Double.NaN),
                        Quantiles.NORMAL,
                        fit,
                        List.of())
                : new Estimate(
                        basis,
                        true,
                        "least squares, s^2 (J'J)^-1" + rest,
                        inverse.times(2 * variance),
                        Quantiles.student(freedom),
                        fit,
                        List.of());
    }

    private boolean fillSquareRoot(Structure structure, double[][] root) {
        Optional<DenseMatrix> jacobian = at.dense(structure.jacobian());
        jacobian.ifPresent(rows -> rows.fillSquareRoot(at.point, root, at.supervision));
        return jacobian.isPresent();
    }

    /** What divides the whole sum is the residuals' variance, unless it makes a mean or a reduced chi-square. */
    private double knownVariance(long freedom) {
        double divisor = 1 / scale;
        boolean isCount = !squares.isScaleSquared()
                && LongStream.of(sums.count(), 2 * sums.count(), freedom)
                        .anyMatch(count -> Math.abs(divisor - (double) count) < 1e-9 * divisor);
        return isCount ? 1 : divisor;
    }
}
