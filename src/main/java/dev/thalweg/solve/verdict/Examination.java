package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Target;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One search for a way down from the iterate, cheapest looks first, and what it learns of the point on the way. */
final class Examination {
    /** In a sum of logarithms that underflow ends, each term has at least about this part of the value. */
    private static final double POLE = 1e-6;

    final LocalModel model;
    final CurvatureSearch curvature;
    final Plateau plateau;
    final NearbySolve nearby;

    private final LinearValley valley;
    private final Scales scales;
    private final Neighbourhood near;
    private final boolean stalled;
    private Slope.@Nullable Obstacle obstacle;

    Examination(Run run, Scales scales, LocalModel model, NestedSolver solver, Convergence convergence) {
        this.scales = scales;
        this.model = model;
        near = model.near;
        stalled = convergence == Convergence.NONE;
        curvature = new CurvatureSearch(run, model);
        plateau = new Plateau(model);
        nearby = new NearbySolve(model, solver);
        valley = new LinearValley(model, solver);
    }

    private Optional<double[]> lowerPoint(boolean found) {
        return found ? Optional.of(near.trial.clone()) : Optional.empty();
    }

    /** The point with the unknowns that have all but vanished set to 0, if that is lower. */
    Optional<double[]> wayDownToZero() {
        double[] direction = new double[near.sizes.length];
        for (int unknown : scales.vanished()) {
            direction[unknown] = -model.iterate.point()[unknown];
        }
        return lowerPoint(changesBy(direction, -1) && near.form(direction, 1));
    }

    /** Whether the steps, which neglect a tiny part of an unknown's past size, have thereby neglected a gain. */
    boolean hasOutgrownScales() {
        double[] direction = new double[near.sizes.length];
        for (int unknown : scales.vanished()) {
            direction[unknown] =
                    Math.copySign(scales.neglected(unknown), model.iterate.point()[unknown]);
        }
        return changesBy(direction, 0);
    }

    /** Whether a move changes the value by an amount that counts, and has the given sign unless that is 0. */
    private boolean changesBy(double[] move, int sign) {
        double change = near.length(move) > 0 ? near.change(move, 1) : 0;
        double size = sign == 0 ? Math.abs(change) : sign * change;
        return size > model.leastGain && size > model.tolerance();
    }

    /** A way down that the gradient shows, or should have shown. */
    Optional<double[]> slopingWayDown() {
        return lowerPoint((model.slope.mayGain(model.leastGain) && model.falls(model.slope.descent))
                || curvature.fallsAlongNewtonStep(scales, stalled)
                || plateau.fallsAlongSuspects()
                || (model.iterate.target().gradientSource() != Target.GradientSource.EXACT
                        && model.fallsEitherWay(near.randomDirection(unknown -> true))));
    }

    /** A way down from a stationary point. With {@code solves}, it may solve again from nearby. */
    Optional<double[]> curvedWayDown(boolean solves) {
        return lowerPoint(curvature.fallsAlongLeastCurvature()
                || plateau.fallsAmongFlatUnknowns(
                        curvature.isDegenerate() || !model.iterate.target().hasHessian()
                                ? curvature.rareAllowance()
                                : 0)
                || (!curvature.isResolved() && !model.isZero && valley.findsWayDown())
                || (solves && isUndecided() && nearby.findsWayDown(obstacle() != Slope.Obstacle.NONE))
                || near.recallDistantFall());
    }

    /** Whether the derivatives leave it open. A value that has come down to 0 but for rounding is beyond doubt. */
    private boolean isUndecided() {
        return (!model.isZero || model.iterate.value() == 0)
                && (obstacle() != Slope.Obstacle.NONE
                        || curvature.hasUndecidedBounds()
                        || (curvature.isDegenerate() && model.hessian.isSmall()));
    }

    Slope.Obstacle obstacle() {
        if (obstacle == null) {
            obstacle = model.slope.obstacle(model.leastGain);
        }
        return obstacle;
    }

    /** Whether the steps stalled where the gradient or Newton's step still promises a gain that counts. */
    boolean isBlocked() {
        // Differences across a jump make up a huge curvature, so there even short steps prove nothing.
        if (model.iterate.target().gradientSource() == Target.GradientSource.DIFFERENCES
                && !model.isZero
                && obstacle() != Slope.Obstacle.NONE) {
            return true;
        }
        double gain = curvature.newtonGain();
        return stalled
                && switch (obstacle()) {
                    case KINK -> !nearby.cameBackToKink();
                    case EDGE -> true;
                    case NONE -> !(gain <= model.leastGain) && !(gain <= model.tolerance());
                };
    }

    /** Whether the Hessian is singular, and a solve from nearby failed to come back to the same value. */
    boolean isUnconfirmed() {
        return nearby.endedElsewhere() && !curvature.undetermined.isEmpty();
    }

    /** The unknowns that are too large or small for the second derivatives by them to be held. */
    BitSet outOfRange() {
        BitSet lost = new BitSet();
        scales.outOfRange().stream()
                .filter(i ->
                        Math.abs(model.iterate.point()[i]) > 1 || (model.hessian.isSmall() && model.curvature[i] == 0))
                .forEach(lost::set);
        return lost;
    }

    /**
     * The unknowns that have all but vanished, while halving one would still gain much, as for a variance in log(s).
     */
    BitSet nearingPole() {
        BitSet nearing = new BitSet();
        Iterate iterate = model.iterate;
        double least = POLE * Math.abs(iterate.value());
        Arrays.stream(scales.vanished())
                .filter(i -> !model.isZero && iterate.value() < 0 && iterate.gradient()[i] * iterate.point()[i] > least)
                .forEach(nearing::set);
        return nearing;
    }
}
