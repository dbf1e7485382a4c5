package dev.thalweg.solve.auto;

import dev.thalweg.solve.linesearch.Trial;
import dev.thalweg.solve.run.Iterate;

/**
 * Trust-region steps for few unknowns. With the Gauss-Newton matrix they are Levenberg-Marquardt steps, as in Moré's
 * account (Lecture Notes in Mathematics 630, 1978). Each unknown is scaled by the greatest curvature seen along it, so
 * the steps don't depend on units.
 */
final class TrustRegion {
    private static final double ACCEPTABLE = 1e-4;
    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;
    private static final double EXACT = 0.01;
    private static final int MOST_TRIALS = 200;

    private final Iterate iterate;
    private final QuadraticModel model;
    private final BoundedStep bounded;
    private final double[] greatest;
    private final double[] scale;
    private final double[] step;
    private final double[] work;
    private double radius = Double.NaN;
    private boolean modelIsCurrent;

    TrustRegion(Iterate iterate, QuadraticModel model) {
        this.iterate = iterate;
        this.model = model;
        bounded = new BoundedStep(iterate);
        greatest = new double[iterate.size()];
        scale = new double[iterate.size()];
        step = new double[iterate.size()];
        work = new double[iterate.size()];
    }

    /** The model at the iterate's point. */
    QuadraticModel model() {
        if (!modelIsCurrent) {
            model.update();
            modelIsCurrent = true;
            rescale();
        }
        return model;
    }

    /** The square root of the greatest curvature seen along an unknown. */
    double scale(int unknown) {
        return scale[unknown];
    }

    private void rescale() {
        for (int unknown = 0; unknown < scale.length; unknown++) {
            greatest[unknown] = Math.max(greatest[unknown], Math.sqrt(model.curvature[unknown]));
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

    /** Takes one step, or returns false if none helps. */
    boolean iterate() {
        model();
        if (Double.isNaN(radius)) {
            radius = firstRadius();
        }
        double noise = Floor.mostNoise(iterate.value(), Floor.magnitude(iterate.point(), model.curvature));
        double shrinkage = 1;
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            bounded.solve(model.matrix, scale, radius, step);
            if (!keepRepresentable()) {
                break;
            }
            double predicted = model.decrease(step);
            double length = scaledLength(step);
            double ratio = predicted > 0 ? achieved(predicted, noise) / predicted : 0;
            if (ratio >= ACCEPTABLE) {
                radius = ratio < POOR ? length / 2 : Math.max(radius, growth(ratio) * length);
                iterate.accept();
                modelIsCurrent = false;
                return true;
            }
            // A step that fails by far, or again, calls for a sharper cut.
            shrinkage = Math.max(1e-4, shrinkage * (ratio > -10 ? 0.5 : 0.25));
            radius = shrinkage * Math.min(radius, length);
        }
        radius = Double.NaN;
        return false;
    }

    private static double growth(double ratio) {
        return Math.abs(ratio - 1) < EXACT ? 4 : ratio > GOOD ? 2 : 1;
    }

    /** The decrease at the step; from the slopes, where rounding could hide it in the values. */
    private double achieved(double predicted, double noise) {
        iterate.setDirection(1, step, 0, step, 1);
        Trial trial = iterate.evaluate(1);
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
            work[unknown] = scale[unknown] * vector[unknown];
        }
        return TrustRegionStep.length(work, work.length);
    }
}
