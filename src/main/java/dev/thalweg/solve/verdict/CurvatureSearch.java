package dev.thalweg.solve.verdict;

import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import java.util.Arrays;
import java.util.BitSet;

/** The second-order look at a point: along Newton's step, and along directions of negative or zero curvature. */
final class CurvatureSearch {
    /** The share of the solve's evaluations that products with the Hessian may add. */
    private static final double SHARE = 0.1;

    private static final int FEWEST_PRODUCTS = 20;

    /** Half as many must do where they would take more than slight work. */
    private static final int FEWEST_DEAR_PRODUCTS = 10;

    /** A start that is stationary has cost nothing to take a share of, and is the likeliest saddle. */
    private static final int PRODUCTS_AT_THE_START = 2000;

    /** Products that visit no more nodes than this in all take some hundredths of a second. */
    private static final double SLIGHT_WORK = 3e7;

    /** A step of this part of an unknown leaves its reported digits as they are. */
    static final double RESOLVED = 1e-6;

    /** How far to look past the end of Newton's step, in sizes. */
    private static final double BEYOND = 1e-4;

    private final LocalModel model;
    private final Neighbourhood near;
    private final LocalHessian hessian;
    private final Lanczos lanczos;
    private final double allowance;

    /** The unknowns that move along a direction of little or no curvature. */
    final BitSet undetermined = new BitSet();

    /** Those of them along which the value is level one way and rises the other. */
    final BitSet drifting = new BitSet();

    private double newtonGain;
    private boolean resolved;
    private boolean degenerate;
    private boolean undecidedBounds;

    CurvatureSearch(Run run, LocalModel model) {
        this.model = model;
        near = model.near;
        hessian = model.hessian;
        lanczos = new Lanczos(hessian, model.iterate);

        boolean dear = model.iterate
                .target()
                .structure()
                .filter(known -> FEWEST_PRODUCTS * known.work() > SLIGHT_WORK)
                .isPresent();
        allowance = hessian.isSmall()
                ? Double.POSITIVE_INFINITY
                : Math.max(
                        run.steps() == 0 ? PRODUCTS_AT_THE_START : dear ? FEWEST_DEAR_PRODUCTS : FEWEST_PRODUCTS,
                        SHARE * model.iterate.budget().evaluations());
    }

    /** How many products, or evaluations in their place, a search that is rarely needed may take. */
    double rareAllowance() {
        double work = model.iterate.target().structure().map(Structure::work).orElse(SLIGHT_WORK);
        return Math.max(allowance, SLIGHT_WORK / (work + model.iterate.size()));
    }

    /** The decrease that Newton's step promises. */
    double newtonGain() {
        return newtonGain;
    }

    /** Whether the Hessian is positive definite and Newton's step is under 1e-6 of each unknown. */
    boolean isResolved() {
        return resolved;
    }

    /** Whether the Hessian of the movable unknowns could not be shown positive definite. */
    boolean isDegenerate() {
        return degenerate;
    }

    /** Whether there is negative curvature, of which it isn't known whether the bounds allow any. */
    boolean hasUndecidedBounds() {
        return undecidedBounds;
    }

    /** Without factors, Newton's step is worth products only if the steps have {@code stalled}. */
    boolean fallsAlongNewtonStep(Scales scales, boolean stalled) {
        Iterate iterate = model.iterate;
        boolean[] free = model.choose(unknown -> !iterate.isActive(unknown));
        LocalHessian.Shape shape = hessian.restrictTo(free);
        double[] right = LocalModel.opposite(iterate.gradient());
        double[] step = lanczos.solution;
        if (shape != LocalHessian.Shape.UNPROVEN || hessian.isSmall()) {
            lanczos.precondition(free, right, step);
        } else if (stalled) {
            lanczos.solve(free, right, allowance);
        }
        newtonGain = -iterate.passes().dot(iterate.gradient(), step) / 2;
        if (shape == LocalHessian.Shape.DEFINITE) {
            resolved = scales.isNegligible(Scales.RESOLUTION / RESOLVED, step);
            mark(undetermined, step, resolved ? Double.POSITIVE_INFINITY : RESOLVED);
        }
        // Steps toward an inflection die away like those toward a minimum, and only a look beyond tells them apart.
        double length = near.length(step);
        boolean risesBeyond = newtonGain <= model.leastGain
                && length > 0
                && near.change(step, BEYOND / length) > RoundOff.most(iterate.value(), model.magnitude);
        return length > 0 && !risesBeyond && model.falls(step);
    }

    /** Looks among the unknowns that are off their bounds or have a multiplier of zero. */
    boolean fallsAlongLeastCurvature() {
        boolean[] inside = model.choose(unknown -> near.inward(unknown) == 0 && !near.isFixed(unknown));
        boolean[] movable = model.choose(model::isMovable);
        Lanczos.Finding finding = findDirection(movable);
        if (finding == Lanczos.Finding.DEFINITE) {
            return false;
        }
        if (Arrays.equals(inside, movable)) {
            return fallsAlongDirection();
        }
        undecidedBounds = finding == Lanczos.Finding.NEGATIVE;
        // The bounds may clip the direction both ways, so it is also tried with those unknowns turned inward.
        double[] inward = lanczos.direction.clone();
        Arrays.setAll(inward, i -> near.inward(i) == 0 ? inward[i] : near.inward(i) * Math.abs(inward[i]));
        return fallsAlongDirection() || model.falls(inward) || (undecidedBounds && fallsWithinBounds(inside));
    }

    private boolean fallsWithinBounds(boolean[] inside) {
        return (findDirection(inside) != Lanczos.Finding.DEFINITE && fallsAlongDirection())
                || new ConeSearch(model, lanczos, rareAllowance()).findsWayDown();
    }

    private Lanczos.Finding findDirection(boolean[] chosen) {
        LocalHessian.Shape shape = hessian.restrictTo(chosen);
        if (shape == LocalHessian.Shape.DEFINITE) {
            return Lanczos.Finding.DEFINITE;
        }
        boolean scaled = hessian.diagonal().isPresent();
        double[] right = new double[chosen.length];
        for (int i = 0; i < right.length; i++) {
            double weight = !scaled ? 1 : model.curvature[i] > 0 ? Math.sqrt(model.curvature[i]) : 1 / near.sizes[i];
            right[i] = chosen[i] ? near.draw() * weight : 0;
        }
        if (shape == LocalHessian.Shape.SINGULAR) {
            // One step of inverse iteration leaves little but the null space.
            lanczos.precondition(chosen, right, lanczos.direction);
            return Lanczos.Finding.UNDECIDED;
        }
        Lanczos.Finding finding = lanczos.solve(chosen, right, allowance);
        // A dense factorization that fails has proved the matrix indefinite.
        return hessian.isSmall() ? Lanczos.Finding.NEGATIVE : finding;
    }

    private boolean fallsAlongDirection() {
        degenerate = true;
        double[] direction = lanczos.direction;
        double length = near.length(direction);
        mark(undetermined, direction, 0.01 * length);
        Scan ahead = model.scan(direction);
        Scan behind = ahead.falls() ? ahead : model.scan(LocalModel.opposite(direction));
        if (drifts(ahead, behind) || drifts(behind, ahead)) {
            mark(drifting, direction, 0.1 * length);
        }
        return behind.falls();
    }

    /** A symmetry is level both ways, and a flat minimum rises both ways. */
    private static boolean drifts(Scan level, Scan rising) {
        return level.shape() != Scan.Shape.MEETS_BOUNDS
                && level.step() >= Scan.FAR
                && rising.shape() != Scan.Shape.MEETS_BOUNDS
                && rising.step() <= Scan.FAR / 100;
    }

    /** Adds the unknowns that a direction moves by at least so many sizes. */
    private void mark(BitSet unknowns, double[] direction, double least) {
        for (int i = 0; i < direction.length; i++) {
            if (direction[i] != 0 && Math.abs(direction[i]) >= least * near.sizes[i]) {
                unknowns.set(i);
            }
        }
    }
}
