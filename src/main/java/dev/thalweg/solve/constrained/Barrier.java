package dev.thalweg.solve.constrained;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The term -μ Σ log(distance to each bound), and the multipliers of the bounds that go with it. */
final class Barrier {
    /** A linear term of this many μ keeps a variable with one bound from being pushed to infinity. */
    private static final double DAMPING = 1e-5;

    /** A multiplier stays within this factor of μ over its distance. */
    private static final double MOST_DEVIATION = 1e10;

    /** μ. */
    double weight;

    private final ScaledProblem problem;
    private final double[] lower;
    private final double[] upper;

    /** The variables that have each kind of bound. */
    private final int[] withLower;

    private final int[] withUpper;

    Barrier(ScaledProblem problem, double weight) {
        this.problem = problem;
        this.weight = weight;
        lower = problem.lower;
        upper = problem.upper;
        withLower = IntStream.range(0, problem.size).filter(problem::hasLower).toArray();
        withUpper = IntStream.range(0, problem.size).filter(problem::hasUpper).toArray();
    }

    private double dampingOfLower(int variable) {
        return upper[variable] == Double.POSITIVE_INFINITY ? DAMPING : 0;
    }

    private double dampingOfUpper(int variable) {
        return lower[variable] == Double.NEGATIVE_INFINITY ? DAMPING : 0;
    }

    /** The term at one point less that at another, without the cancellation of two long sums. */
    double change(double[] from, double[] to) {
        double total = 0;
        for (int i : withLower) {
            total += dampingOfLower(i) * (to[i] - from[i]) - Math.log((to[i] - lower[i]) / (from[i] - lower[i]));
        }
        for (int i : withUpper) {
            total += dampingOfUpper(i) * (from[i] - to[i]) - Math.log((upper[i] - to[i]) / (upper[i] - from[i]));
        }
        return weight * total;
    }

    /** Adds the term's gradient to a vector. */
    void addSlopes(PrimalDual at, double[] slopes) {
        for (int i : withLower) {
            slopes[i] += weight * (dampingOfLower(i) - 1 / (at.primal[i] - lower[i]));
        }
        for (int i : withUpper) {
            slopes[i] -= weight * (dampingOfUpper(i) - 1 / (upper[i] - at.primal[i]));
        }
    }

    /** Stores the primal-dual estimate Σ of its curvature. */
    void curvature(PrimalDual at, double[] curvature) {
        Arrays.fill(curvature, 0);
        for (int i : withLower) {
            curvature[i] += at.lowerDual[i] / (at.primal[i] - lower[i]);
        }
        for (int i : withUpper) {
            curvature[i] += at.upperDual[i] / (upper[i] - at.primal[i]);
        }
    }

    /** The most by which a product of a distance and its multiplier differs from μ. */
    double complementarityError(PrimalDual at) {
        double error = 0;
        for (int i : withLower) {
            error = Math.max(error, Math.abs(at.lowerDual[i] * (at.primal[i] - lower[i]) - weight));
        }
        for (int i : withUpper) {
            error = Math.max(error, Math.abs(at.upperDual[i] * (upper[i] - at.primal[i]) - weight));
        }
        return error;
    }

    /** The part of each distance, and of each multiplier, that a step may use up. */
    private double fraction() {
        return Math.max(0.99, 1 - weight);
    }

    /** The longest step of at most 1 that stays inside the bounds. */
    double longestStep(PrimalDual at, double[] direction) {
        double used = fraction();
        for (int i : withLower) {
            used = Math.max(used, -direction[i] / (at.primal[i] - lower[i]));
        }
        for (int i : withUpper) {
            used = Math.max(used, direction[i] / (upper[i] - at.primal[i]));
        }
        return fraction() / used;
    }

    /** Sets another point's variables to a step from this one, which rounding doesn't put on a bound. */
    void move(PrimalDual from, double[] direction, double step, PrimalDual to) {
        for (int i = 0; i < direction.length; i++) {
            to.primal[i] = from.primal[i] + step * direction[i];
        }
        for (int i : withLower) {
            to.primal[i] = Math.max(to.primal[i], Math.nextUp(lower[i]));
        }
        for (int i : withUpper) {
            to.primal[i] = Math.min(to.primal[i], Math.nextDown(upper[i]));
        }
    }

    /**
     * Gives the point that was moved to the multipliers of its bounds, by the longest step that keeps them positive.
     */
    void moveDuals(PrimalDual from, double[] direction, PrimalDual to) {
        double used = fraction();
        for (int i : withLower) {
            to.lowerDual[i] = dualStep(from.lowerDual[i], from.primal[i] - lower[i], direction[i]);
            used = Math.max(used, -to.lowerDual[i] / from.lowerDual[i]);
        }
        for (int i : withUpper) {
            to.upperDual[i] = dualStep(from.upperDual[i], upper[i] - from.primal[i], -direction[i]);
            used = Math.max(used, -to.upperDual[i] / from.upperDual[i]);
        }
        double step = fraction() / used;
        for (int i : withLower) {
            to.lowerDual[i] = nearCentre(from.lowerDual[i] + step * to.lowerDual[i], to.primal[i] - lower[i]);
        }
        for (int i : withUpper) {
            to.upperDual[i] = nearCentre(from.upperDual[i] + step * to.upperDual[i], upper[i] - to.primal[i]);
        }
    }

    private double dualStep(double dual, double distance, double move) {
        return (weight - dual * move) / distance - dual;
    }

    private double nearCentre(double dual, double distance) {
        double central = weight / distance;
        return Math.max(central / MOST_DEVIATION, Math.min(dual, central * MOST_DEVIATION));
    }

    /** Sets each multiplier of a bound to a function of its distance. */
    void setDuals(PrimalDual at, DoubleUnaryOperator ofDistance) {
        Arrays.fill(at.lowerDual, 0);
        Arrays.fill(at.upperDual, 0);
        for (int i : withLower) {
            at.lowerDual[i] = ofDistance.applyAsDouble(at.primal[i] - lower[i]);
        }
        for (int i : withUpper) {
            at.upperDual[i] = ofDistance.applyAsDouble(upper[i] - at.primal[i]);
        }
    }

    /** A variable's value, moved inside its bounds by a part of their size or of the range between them. */
    double inside(int variable, double value, double part) {
        double low = lower[variable];
        double high = upper[variable];
        if (problem.isFixed(variable)) {
            return low;
        }
        double least = problem.hasLower(variable)
                ? Math.max(Math.nextUp(low), low + part * Math.min(Math.max(1, Math.abs(low)), high - low))
                : low;
        double most = problem.hasUpper(variable)
                ? Math.min(Math.nextDown(high), high - part * Math.min(Math.max(1, Math.abs(high)), high - low))
                : high;
        return Math.max(least, Math.min(value, most));
    }
}
