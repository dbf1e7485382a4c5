package dev.thalweg.solve.verdict;

import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Target;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** What the derivatives at the iterate say of each unknown, and which changes of the value count there. */
final class LocalModel {
    /** A multiplier or a curvature counts as zero once it is this part of what it is measured by. */
    private static final double WEAK = 1e-5;

    /** Without a diagonal at hand, curvature is estimated over this part of each size. */
    private static final double CURVATURE_STEP = 1e-4;

    /**
     * Differences of values across a jump make up any curvature. So the magnitude that they give, which excuses gains,
     * counts only up to this many times the values on the way.
     */
    private static final double CREDIBLE = 1e8;

    final Iterate iterate;
    final Neighbourhood near;
    final Slope slope;
    final LocalHessian hessian;

    /** The size of the curvature along each unknown. */
    final double[] curvature;

    /** As {@link RoundOff} defines it. */
    final double magnitude;

    /** As {@link Scales#isZero}. */
    final boolean isZero;

    /** The least gain that counts, before the value's rounding error is measured. */
    final double leastGain;

    private final Scales scales;
    private final double weakEffect;

    LocalModel(Run run, Scales scales, LocalHessian hessian, Convergence convergence, double immaterial) {
        this.scales = scales;
        this.hessian = hessian;
        iterate = run.iterate();
        near = new Neighbourhood(iterate, scales.sizes());
        slope = new Slope(near);
        curvature = hessian.diagonal().orElseGet(this::estimateCurvature);
        boolean byDifferences = iterate.target().gradientSource() == Target.GradientSource.DIFFERENCES;
        magnitude = Math.min(
                RoundOff.magnitude(iterate.point(), curvature),
                byDifferences ? CREDIBLE * (Math.abs(iterate.value()) + run.decrease()) : Double.POSITIVE_INFINITY);
        isZero = scales.isZero(magnitude);
        double value = Math.abs(iterate.value());
        double terms = iterate.target().structure().map(Structure::work).orElse((double) iterate.size());
        double rounding =
                RoundOff.ofSum(value, terms) + RoundOff.ofUnknowns(value == 0 ? magnitude + run.decrease() : magnitude);
        // Steps that have fixed each unknown to the resolution still leave this much to gain.
        double unresolved = Scales.RESOLUTION * Scales.RESOLUTION * magnitude;
        if (convergence != Convergence.NEGLIGIBLE_STEP) {
            // First-order steps also give up at that resolution.
            unresolved = hessian.diagonal().isPresent() ? 0 : Math.min(unresolved, RoundOff.most(run.decrease(), 0));
        }
        leastGain = Math.max(
                Math.max(immaterial, isZero && magnitude > 0 ? scales.zero() : 0), Math.max(rounding, unresolved));
        weakEffect =
                WEAK * (value + RoundOff.magnitude(near.sizes, curvature) + (hessian.isSmall() ? run.decrease() : 0));
    }

    private double[] estimateCurvature() {
        double[] direction = near.randomDirection(unknown -> slope.multiplier(unknown) <= 0);
        boolean finite = near.change(direction, CURVATURE_STEP) < Double.POSITIVE_INFINITY;
        for (int i = 0; i < direction.length; i++) {
            double change = near.gradient[i] - slope.gradient[i];
            // An unknown that its bound holds wasn't moved, and gets what couples it to the others.
            double move = direction[i] != 0 || near.isFixed(i) ? direction[i] : near.sizes[i];
            direction[i] = finite && move != 0 ? Math.abs(change / (CURVATURE_STEP * move)) : 0;
        }
        return direction;
    }

    /** The least gain that counts. The first call measures the value's rounding error. */
    double tolerance() {
        return Math.max(leastGain, near.noise());
    }

    /** Whether an unknown is off its bounds, or on one with a multiplier that may as well be zero. */
    boolean isMovable(int unknown) {
        return !near.isFixed(unknown) && slope.multiplier(unknown) * near.sizes[unknown] <= weakEffect;
    }

    /** Whether an unknown's curvature is zero, or has all but vanished beside the slopes that it had on the way. */
    boolean isFlat(int unknown) {
        double steepest = scales.steepest()[unknown];
        // Differences of gradients make up a little curvature where there is none.
        boolean doubtful = steepest == 0 && !iterate.target().hasHessian();
        return doubtful || curvature[unknown] * near.sizes[unknown] <= WEAK * steepest;
    }

    boolean hasNeverSloped(int unknown) {
        return scales.steepest()[unknown] == 0 && slope.gradient[unknown] == 0;
    }

    /** Whether steps have taken an unknown away from a start of 0, so that its size may be mere rounding error. */
    boolean hasLeftZero(int unknown) {
        return scales.start()[unknown] == 0 && iterate.point()[unknown] != 0;
    }

    Scan scan(double[] direction) {
        return near.scan(direction, tolerance());
    }

    boolean falls(double[] direction) {
        return scan(direction).falls();
    }

    boolean fallsEitherWay(double[] direction) {
        return falls(direction) || falls(opposite(direction));
    }

    static double[] opposite(double[] direction) {
        double[] opposite = new double[direction.length];
        Arrays.setAll(opposite, unknown -> -direction[unknown]);
        return opposite;
    }

    boolean[] choose(IntPredicate test) {
        boolean[] chosen = new boolean[iterate.size()];
        for (int unknown = 0; unknown < chosen.length; unknown++) {
            chosen[unknown] = test.test(unknown);
        }
        return chosen;
    }
}
