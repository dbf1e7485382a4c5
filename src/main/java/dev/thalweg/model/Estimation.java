package dev.thalweg.model;

import dev.thalweg.compiler.fit.LeastSquares;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses how to read the objective, and works out the {@link Uncertainty} of a solution. */
final class Estimation {
    /** The work grows with the cube of the number of unknowns, and is then about half a minute. */
    private static final int MOST_UNKNOWNS = 4000;

    private static final int MATRICES_HELD = 6;

    private Estimation() {}

    /** @param basis null to choose by the objective's form */
    static Uncertainty of(Solution solution, @Nullable ErrorBasis basis) {
        Problem problem = solution.problem();
        double[] point = solution.point();
        requireEstimable(problem);
        return problem.parsed().run(supervision -> {
            BitSet known = solution.atLowerBounds();
            known.or(solution.atUpperBounds());
            problem.smoothed().ifPresent(smooth -> known.or(smooth.atKinks(point, supervision)));
            EstimationPoint at =
                    new EstimationPoint(problem, point, solution.result().multipliers(), known, supervision);
            return new Uncertainty(problem, point, known, basis == null ? guess(at) : estimate(at, basis));
        });
    }

    private static void requireEstimable(Problem problem) {
        double room = Runtime.getRuntime().maxMemory() / (2.0 * Double.BYTES * MATRICES_HELD);
        int most = (int) Math.min(MOST_UNKNOWNS, Math.sqrt(room));
        if (problem.dimension() > most) {
            throw new ModelException(
                    "standard errors need a dense matrix of all unknowns, so there may be at most " + most
                            + (most < MOST_UNKNOWNS ? " with this heap" : "") + "; this model has "
                            + problem.dimension(),
                    problem.parsed().source());
        }
        if (!problem.constraints().isEmpty()
                && !problem.parsed().formulation().objective().varies()) {
            throw new ModelException(
                    "the model has no objective, so nothing measures how well the unknowns are known",
                    problem.parsed().source());
        }
    }

    private static Estimate estimate(EstimationPoint at, ErrorBasis basis) {
        if (basis == ErrorBasis.LIKELIHOOD || basis == ErrorBasis.DEVIANCE) {
            return new HessianEstimation(at).estimate(basis);
        }
        Optional<SquaresEstimation> squares =
                at.code.fit().leastSquares().flatMap(found -> SquaresEstimation.of(at, found));
        if (squares.isEmpty() && basis != ErrorBasis.SANDWICH) {
            throw at.refusal(
                    "the basis " + basis.label()
                            + " needs an objective that is a sum of squares with no negative weight; others have likelihood, deviance or sandwich errors");
        }
        return squares.map(found -> found.estimate(basis)).orElseGet(() -> new HessianEstimation(at).estimate(basis));
    }

    /**
     * Squares that are maximized or have a constant added may be a normal log-likelihood, but not without its factor.
     */
    private static Estimate guess(EstimationPoint at) {
        LeastSquares squares = at.code.fit().leastSquares().orElse(null);
        boolean isPlain = squares != null && !squares.hasConstant() && !at.problem.maximizes();
        Optional<Estimate> estimate = squares != null
                        && (isPlain || (squares.isBare() && at.problem.backend().isWhole()))
                ? SquaresEstimation.of(at, squares).map(found -> found.estimate(ErrorBasis.LEAST_SQUARES))
                : Optional.empty();
        if (squares == null || estimate.isEmpty()) {
            return new HessianEstimation(at).guess();
        } else if (squares.hasPenalty()) {
            return estimate.get()
                    .warning(
                            "The standard errors rest on a guess: that the squares which read no data are observations too."
                                    + " Confirm that with --errors least-squares; if they are a penalty, no basis allows for its bias.");
        }
        return isPlain
                ? estimate.get()
                : estimate.get()
                        .warning(
                                "The standard errors rest on a guess: that the objective is a least-squares fit."
                                        + " Say what it is with --errors least-squares, or known if the residuals are divided by their true errors.");
    }
}
