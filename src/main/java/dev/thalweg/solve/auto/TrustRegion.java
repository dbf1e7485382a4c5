package dev.thalweg.solve.auto;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.linesearch.Trial;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.verdict.Scales;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Trust-region steps for few unknowns. With the Gauss-Newton matrix they are Levenberg-Marquardt steps, as in Moré's
 * account (Lecture Notes in Mathematics 630, 1978). Each unknown is scaled by the greatest curvature seen along it, so
 * the steps don't depend on units.
 */
final class TrustRegion implements Steps {
    private static final double ACCEPTABLE = 1e-4;
    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;
    private static final double EXACT = 0.01;
    private static final int MOST_TRIALS = 200;

    /**
     * Projection rescales the amplitudes to fit any step, so even a leap into a far tail can gain. Its steps therefore
     * move an unknown by at most this many times its size.
     */
    private static final double PROJECTED_REACH = 2;

    private final Iterate iterate;
    private final Scales scales;
    private final QuadraticModel model;
    private final @Nullable VariableProjection projection;
    private final BoundedStep bounded;
    private final double[] greatest;
    private final double[] scale;
    private final double[] step;
    private final double[] work;
    private final double[] reach;
    private double radius = Double.NaN;

    /** With a projection, the steps move only the nonlinear unknowns, and it sets the others. */
    TrustRegion(Iterate iterate, Scales scales, QuadraticModel model, @Nullable VariableProjection projection) {
        this.projection = projection;
        this.scales = scales;
        this.iterate = iterate;
        this.model = model;
        bounded = new BoundedStep(iterate);
        greatest = new double[iterate.size()];
        scale = new double[iterate.size()];
        step = new double[iterate.size()];
        work = new double[iterate.size()];
        reach = new double[iterate.size()];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
    }

    @Override
    public Forecast forecast() {
        return model.forecast(this::isEliminated);
    }

    private boolean isEliminated(int unknown) {
        return projection != null && projection.isLinear(unknown);
    }

    private void rescale(double[] curvature) {
        for (int unknown = 0; unknown < scale.length; unknown++) {
            greatest[unknown] = Math.max(greatest[unknown], Math.sqrt(curvature[unknown]));
            scale[unknown] = greatest[unknown] > 0 ? greatest[unknown] : scaleWithoutCurvature(unknown);
        }
    }

    /** A unit of it would change the value by about its own size, or failing that the unknown. */
    private double scaleWithoutCurvature(int unknown) {
        double size = Math.sqrt(Math.abs(iterate.value()));
        double byGradient = Math.abs(iterate.gradient()[unknown]) / size;
        double byPoint = size / Math.abs(iterate.point()[unknown]);
        if (scale[unknown] > 0) {
            return scale[unknown];
        }
        return isUsable(byGradient) ? byGradient : isUsable(byPoint) ? byPoint : 1;
    }

    private static boolean isUsable(double scale) {
        return scale > 0 && Double.isFinite(scale);
    }

    @Override
    public boolean take() {
        DenseHessian hessian = model.hessian();
        rescale(hessian.curvature);
        if (Double.isNaN(radius)) {
            radius = firstRadius();
        }
        double noise = RoundOff.most(iterate.value(), RoundOff.magnitude(iterate.point(), hessian.curvature));
        if (projection != null) {
            double[] sizes = scales.sizes();
            Arrays.setAll(reach, unknown -> PROJECTED_REACH * sizes[unknown]);
        }
        double shrinkage = 1;
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            if (trials > 0 || !takesWholeStep()) {
                bounded.solve(hessian.matrix, this::isEliminated, scale, radius, reach, step);
            }
            if (!keepRepresentable()) {
                break;
            }
            double predicted = model.decrease(step);
            double length = scaledLength(step);
            double ratio = predicted > 0 ? achieved(predicted, noise) / predicted : 0;
            if (ratio >= ACCEPTABLE) {
                radius = ratio < POOR ? length / 2 : Math.max(radius, growth(ratio) * length);
                iterate.accept();
                return true;
            }
            // A step that fails by far, or again, calls for a sharper cut.
            shrinkage = Math.max(1e-4, shrinkage * (ratio > -10 ? 0.5 : 0.25));
            radius = shrinkage * Math.min(radius, length);
        }
        radius = Double.NaN;
        return false;
    }

    /** Sets the step to Newton's, which the forecast has, and says whether the region and the bounds allow it. */
    private boolean takesWholeStep() {
        Forecast newton = forecast();
        boolean allowed = newton.model() == Model.DEFINITE;
        for (int unknown = 0; unknown < step.length; unknown++) {
            step[unknown] = -newton.direction()[unknown];
            double to = iterate.point()[unknown] + step[unknown];
            allowed &= Math.abs(step[unknown]) <= reach[unknown]
                    && iterate.lower(unknown) <= to
                    && to <= iterate.upper(unknown);
        }
        return allowed && scaledLength(step) <= (1 + TrustRegionStep.SLACK) * radius;
    }

    private static double growth(double ratio) {
        return Math.abs(ratio - 1) < EXACT ? 4 : ratio > GOOD ? 2 : 1;
    }

    /** The decrease at the step; from the slopes, where rounding could hide it in the values. */
    private double achieved(double predicted, double noise) {
        iterate.passes().combine(1, iterate.point(), 1, step, work);
        if (projection != null) {
            projection.project(work);
        }
        Trial trial = iterate.line().evaluateAt(work);
        double decrease = iterate.value() - trial.value;
        if (!trial.isFinite()) {
            return Double.NEGATIVE_INFINITY;
        }
        return predicted <= noise && Math.abs(decrease) <= noise ? -trial.trapezoidChange : decrease;
    }

    /** Drops the moves that rounding would swallow, and says whether any is left. */
    private boolean keepRepresentable() {
        boolean moves = false;
        for (int unknown = 0; unknown < step.length; unknown++) {
            double from = iterate.point()[unknown];
            step[unknown] = from + step[unknown] == from ? 0 : step[unknown];
            moves |= step[unknown] != 0;
        }
        return moves;
    }

    /** The length of the point, or if longer that of the Newton steps of each unknown by itself. */
    private double firstRadius() {
        for (int unknown = 0; unknown < scale.length; unknown++) {
            step[unknown] = iterate.gradient()[unknown] / scale[unknown] / scale[unknown];
        }
        double length = Math.max(scaledLength(step), scaledLength(iterate.point()));
        return isUsable(length) ? length : iterate.value() != 0 ? Math.sqrt(Math.abs(iterate.value())) : 1;
    }

    private double scaledLength(double[] vector) {
        for (int unknown = 0; unknown < scale.length; unknown++) {
            work[unknown] = isEliminated(unknown) ? 0 : scale[unknown] * vector[unknown];
        }
        return Norms.two(work, work.length);
    }
}
