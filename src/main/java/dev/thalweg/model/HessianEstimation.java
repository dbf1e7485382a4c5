package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.fit.LikelihoodForm;
import dev.thalweg.compiler.fit.Observations;
import dev.thalweg.machine.Digits;
import dev.thalweg.solve.statistics.Covariance;
import dev.thalweg.solve.statistics.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/** The errors of any objective, from its Hessian. */
final class HessianEstimation {
    /**
     * For a true negative log-likelihood, Σ gₖgₖᵀ estimates the Hessian (Bartlett's second identity). Twice one gives a
     * ratio of 2, and a mean or a loss in the data's units any ratio. Within this of 1, errors change by under 20%.
     */
    private static final double RATIO_TOLERANCE = 0.3;

    /** The ratio takes the cube of this many operations. */
    private static final int MOST_COMPARED = 500;

    /** As a part of each unknown. A solve ends far nearer than this to a kink that holds it. */
    private static final double SMALL_MOVE = 1e-6;

    private final EstimationPoint at;
    private final CompiledObjective objective;
    private final Optional<Observations> terms;

    HessianEstimation(EstimationPoint at) {
        this.at = at;
        objective = at.problem.objective(Mode.REVERSE, at.problem.maximizes());
        objective.supervise(at.supervision);
        terms = at.code
                .fit()
                .observations()
                .filter(found -> at.problem.backend().isWhole());
    }

    /** @param basis likelihood, deviance or sandwich */
    Estimate estimate(ErrorBasis basis) {
        if (basis == ErrorBasis.SANDWICH && terms.isEmpty()) {
            throw at.refusal(
                    "sandwich errors need an objective that is a sum with a term for each observation, on one machine");
        }
        double[][] matrix = at.matrixByProducts((axis, product) -> {
            objective.hessianProduct(at.point, axis, product);
            at.active.addCurvature(axis, product);
        });
        if (!at.isFinite(matrix)) {
            return Estimate.none(basis, false, "a derivative isn't finite at this point");
        }
        double[] gradient = new double[at.point.length];
        double value = objective.evaluate(at.point, gradient);
        at.active.addSlopes(gradient);
        boolean isOnKink = isOnKink(matrix);
        Covariance inverse = isOnKink
                ? Covariance.undefined()
                : Covariance.ofHessian(matrix, at.point, gradient, at.moves, at.supervision);
        long count = terms.map(found -> (long) at.problem
                        .bound()
                        .replay(at.point, at.supervision)
                        .value(at.code.fit().minimizing(found::count).objective(), Map.of()))
                .orElse(-1L);
        double deviance = basis == ErrorBasis.SANDWICH ? Double.NaN : basis == ErrorBasis.DEVIANCE ? value : 2 * value;
        int rank = isOnKink ? at.freeUnknowns().length - at.moves.rank() : inverse.rank();
        GoodnessOfFit fit = new GoodnessOfFit(count, rank, Double.NaN, Double.NaN, deviance, rank);
        if (isOnKink) {
            return new Estimate(
                    basis,
                    false,
                    "none, since the point lies on a kink of abs, max, min or if; a smooth loss such as Huber's has sandwich errors",
                    inverse,
                    Double.NaN,
                    fit,
                    List.of());
        }
        String likelihood = at.problem.maximizes() ? "log-likelihood" : "negative log-likelihood";
        String description = switch (basis) {
            case SANDWICH -> "sandwich, H^-1 (sum of g g') H^-1 over " + Digits.counted(count, "term");
            case DEVIANCE -> "deviance, twice the inverse Hessian with the objective read as twice a " + likelihood;
            default -> "likelihood, the inverse Hessian with the objective read as a " + likelihood;
        };
        Covariance covariance = basis == ErrorBasis.SANDWICH
                ? at.sandwich(inverse, false)
                : inverse.times(basis == ErrorBasis.DEVIANCE ? 2 : 1);
        return new Estimate(
                basis, false, description + at.qualification(), covariance, Quantiles.NORMAL, fit, List.of());
    }

    /**
     * Whether some slope jumps within a small move δ: |g(x + δ) − g(x − δ)|ᵢ > 20 Σⱼ |Hᵢⱼ δⱼ|, where a smooth one has
     * at most 2.
     */
    private boolean isOnKink(double[][] hessian) {
        if (!at.problem.backend().structure().isPiecewise()) {
            return false;
        }
        int[] free = at.freeUnknowns();
        double[] lower = at.problem.lowerBounds();
        double[] upper = at.problem.upperBounds();
        double[] ahead = at.point.clone();
        double[] behind = at.point.clone();
        Random draws = new Random(1);
        for (int i : free) {
            double size = Math.max(Math.abs(at.point[i]), hessian[i][i] > 0 ? 1 / Math.sqrt(hessian[i][i]) : 0);
            double move = SMALL_MOVE * (size > 0 ? size : 1) * draws.nextDouble(0.5, 1);
            ahead[i] = Math.min(at.point[i] + move, upper[i]);
            behind[i] = Math.max(at.point[i] - move, lower[i]);
        }
        double[] after = slopes(ahead);
        double[] before = slopes(behind);
        return Arrays.stream(free)
                .anyMatch(i -> Math.abs(after[i] - before[i])
                        > 10
                                * Arrays.stream(free)
                                        .mapToDouble(j -> Math.abs(hessian[i][j]) * (ahead[j] - behind[j]))
                                        .sum());
    }

    private double[] slopes(double[] point) {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        return gradient;
    }

    /**
     * The errors of a likelihood, with a warning unless the objective's form, or that and its terms' scatter, bear it
     * out.
     */
    Estimate guess() {
        Estimate estimate = estimate(ErrorBasis.LIKELIHOOD);
        if (estimate.covariance().rank() == 0) {
            return estimate;
        }
        double ratio = terms.filter(found -> at.point.length <= MOST_COMPARED)
                .flatMap(found -> at.matrix(at.code.scores(at.problem.bound(), false)))
                .map(twiceScores -> estimate.covariance().meanRatio(twiceScores) / 2)
                .orElse(Double.NaN);
        boolean agrees = Math.abs(ratio - 1) <= RATIO_TOLERANCE;
        boolean differs =
                !agrees && ratio > 0 && estimate.fit().degreesOfFreedom().orElse(0) > 0;
        String scatter =
                "scatter of its terms suggests errors " + Digits.significant(Math.sqrt(ratio), 2) + " times as large";
        LikelihoodForm form = at.code.fit().likelihoodForm();
        if (form == LikelihoodForm.EVIDENT || (form == LikelihoodForm.POSSIBLE && agrees)) {
            return differs && ratio > 1
                    ? estimate.remarking("; the " + scatter + ", which --errors sandwich allows for")
                    : estimate;
        }
        return estimate.warning("The standard errors rest on a guess: that the objective is a "
                + (at.problem.maximizes() ? "" : "negative ") + "log-likelihood."
                + (differs ? " The " + scatter + "." : "")
                + " Say what it is with --errors likelihood, or deviance for twice that, or sandwich for any other loss"
                + (at.code.fit().leastSquares().isPresent()
                        ? ", or least-squares if the residuals' size is unknown."
                        : "."));
    }
}
