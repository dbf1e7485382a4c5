package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Evaluates points around the iterate, which stays where it is. Points are projected on the bounds. */
final class Neighbourhood {
    /** A move of this part of an unknown changes the rounding errors, and the true value by next to nothing. */
    private static final double JITTER = 1e-13;

    /** The measured error is the largest of a few samples, so the largest possible one may be this much greater. */
    private static final double MARGIN = 16;

    private static final int NOISE_SAMPLES = 2;

    final Iterate iterate;

    /** How far each unknown may plausibly move. */
    final double[] sizes;

    /** The point last evaluated. */
    final double[] trial;

    /** The gradient there, not projected. */
    final double[] gradient;

    private final Random random = new Random(1);
    private double noise = Double.NaN;
    private double @Nullable [] distantFall;

    Neighbourhood(Iterate iterate, double[] sizes) {
        this.iterate = iterate;
        this.sizes = sizes;
        trial = new double[sizes.length];
        gradient = new double[sizes.length];
    }

    /** A number from 1/2 to 1 in size, of either sign. The sequence is the same in every solve. */
    double draw() {
        double uniform = random.nextDouble() - 0.5;
        return uniform + Math.copySign(0.5, uniform);
    }

    /** 1 on a lower bound, -1 on an upper one, and 0 for an unknown that is between them or fixed. */
    int inward(int unknown) {
        double at = iterate.point()[unknown];
        return (at == iterate.lower(unknown) ? 1 : 0) - (at == iterate.upper(unknown) ? 1 : 0);
    }

    boolean isFixed(int unknown) {
        return iterate.lower(unknown) == iterate.upper(unknown);
    }

    /** A direction that moves each chosen unknown by about its size, and none out of its bounds. */
    double[] randomDirection(IntPredicate chosen) {
        double[] direction = new double[sizes.length];
        for (int unknown = 0; unknown < direction.length; unknown++) {
            if (chosen.test(unknown) && !isFixed(unknown)) {
                double move = draw() * sizes[unknown];
                direction[unknown] = inward(unknown) == 0 ? move : inward(unknown) * Math.abs(move);
            }
        }
        return direction;
    }

    /** The largest move of an unknown in a direction, in its own size. */
    double length(double[] direction) {
        double length = 0;
        for (int unknown = 0; unknown < direction.length; unknown++) {
            length = Math.max(length, Math.abs(direction[unknown]) / sizes[unknown]);
        }
        return length;
    }

    /** Sets {@link #trial} to a step along a direction, and says whether that changed it. */
    boolean form(double[] direction, double step) {
        boolean changed = false;
        for (int unknown = 0; unknown < trial.length; unknown++) {
            double to = iterate.point()[unknown] + (direction[unknown] == 0 ? 0 : step * direction[unknown]);
            to = iterate.clamp(unknown, to);
            changed |= to != trial[unknown];
            trial[unknown] = to;
        }
        return changed;
    }

    /** The value at {@link #trial} less the iterate's; +∞ where the solve couldn't go on from there. */
    double change() {
        for (double element : trial) {
            if (!Double.isFinite(element)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        double value = iterate.sample(trial, gradient);
        Box box = iterate.box();
        for (int unknown = 0; unknown < trial.length; unknown++) {
            if (!Double.isFinite(gradient[unknown])
                    && (box == null || !box.cancels(unknown, trial, gradient[unknown]))) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return Double.isFinite(value) ? value - iterate.value() : Double.POSITIVE_INFINITY;
    }

    double change(double[] direction, double step) {
        form(direction, step);
        return change();
    }

    /**
     * Scans a direction. A fall that is far away is set aside: out there the direction's own errors decide, and it
     * would be a poor place to go on from.
     */
    Scan scan(double[] direction, double tolerance) {
        Scan scan = Scan.along(this, direction, tolerance);
        // Rounding errors grow along a symmetry, until one of them passes for a fall.
        boolean falls = scan.falls() && (scan.step() <= 1 || isTrulyLower());
        if (!scan.falls() || (falls && scan.step() <= Scan.FAR)) {
            return scan;
        }
        distantFall = distantFall == null && falls ? trial.clone() : distantFall;
        return new Scan(Scan.Shape.RISES, scan.step());
    }

    /** Whether {@link #trial} is lower by more than its own rounding error. */
    private boolean isTrulyLower() {
        return change() < -noiseAtTrial();
    }

    /** Sets {@link #trial} to the first fall that was set aside, if there is one. */
    boolean recallDistantFall() {
        if (distantFall != null) {
            System.arraycopy(distantFall, 0, trial, 0, trial.length);
        }
        return distantFall != null;
    }

    /** The slope along a direction at {@link #trial}. */
    double slope(double[] direction) {
        double slope = 0;
        for (int unknown = 0; unknown < direction.length; unknown++) {
            slope += direction[unknown] == 0 ? 0 : gradient[unknown] * direction[unknown];
        }
        return slope;
    }

    /** Evaluates a point that differs from the iterate in the last digits of the chosen unknowns. */
    double changeBeside(IntPredicate chosen) {
        double[] direction = randomDirection(chosen);
        for (int unknown = 0; unknown < direction.length; unknown++) {
            double size = Math.abs(iterate.point()[unknown]) / sizes[unknown];
            direction[unknown] *= size > 0 ? size : JITTER * JITTER;
        }
        return change(direction, JITTER);
    }

    /**
     * The rounding error at {@link #trial}, measured as {@link #noise} is. Far from the iterate it may be much larger.
     */
    double noiseAtTrial() {
        double[] centre = trial.clone();
        double change = change();
        double[] slopes = gradient.clone();
        double largest = 0;
        for (int sample = 0; sample < NOISE_SAMPLES; sample++) {
            Arrays.setAll(trial, i -> iterate.clamp(i, centre[i] * (1 + JITTER * draw())));
            largest = Math.max(largest, departure(change() - change, centre, slopes));
        }
        System.arraycopy(centre, 0, trial, 0, trial.length);
        return largest;
    }

    /** The error that a change from a point to {@link #trial} suggests, by how it departs from the trapezoid rule. */
    private double departure(double change, double[] from, double[] slopes) {
        double error = change;
        for (int unknown = 0; unknown < trial.length; unknown++) {
            double move = trial[unknown] - from[unknown];
            error -= move == 0 ? 0 : move * (gradient[unknown] + slopes[unknown]) / 2;
        }
        return Double.isFinite(error) ? MARGIN * Math.abs(error) : 0;
    }

    /** The value's rounding error as measured at points beside the iterate. */
    double noise() {
        if (Double.isNaN(noise)) {
            noise = 0;
            for (int sample = 0; sample < NOISE_SAMPLES; sample++) {
                double change = changeBeside(unknown -> inward(unknown) == 0 && iterate.point()[unknown] != 0);
                noise = Math.max(noise, departure(change, iterate.point(), iterate.gradient()));
            }
        }
        return noise;
    }
}
