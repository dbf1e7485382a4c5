package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Passes;
import org.jspecify.annotations.Nullable;

/**
 * The current point, a direction from it, and a trial along that direction: five vectors, which change roles and are
 * never copied. A method sets the direction, evaluates steps, and accepts the last. Trials are projected on the bounds, and so are
 * gradients. Don't keep an array across {@link #accept}.
 */
public final class Iterate extends LineFunction {
    /** Squares of numbers within this factor of 1 neither overflow nor vanish. */
    private static final double SQUARABLE = 1e140;

    private final Step last = new Step();
    private double gradientNorm = Double.NaN;
    private double guess;
    private double lastDistance = 1;
    private boolean steepest;

    Iterate(Budget budget, Passes passes, @Nullable Box box, BestPoint best, double[] start) {
        super(budget, passes, box, best, start);
    }

    public int size() {
        return point.length;
    }

    public Budget budget() {
        return budget;
    }

    public Passes passes() {
        return passes;
    }

    public @Nullable Box box() {
        return box;
    }

    public double[] point() {
        return point;
    }

    public double[] gradient() {
        return gradient;
    }

    /** The gradient before the last step, until the next evaluation. */
    public double[] oldGradient() {
        return trialGradient;
    }

    /** The direction, which the caller may overwrite on the way to {@link #setDirection}. */
    public double[] direction() {
        storeBestTrial();
        return direction;
    }

    /** Gives the direction's array away, and takes {@code spare} in its place. */
    public double[] exchangeDirection(double[] spare) {
        double[] taken = direction();
        direction = spare;
        return taken;
    }

    /** The last accepted step. At the start only its {@code gg} and {@code value} are set. */
    public Step last() {
        return last;
    }

    /** The max-norm of the gradient. */
    public double gradientNorm() {
        return gradientNorm;
    }

    /** The 2-norm of the last step; 1 at the start. */
    public double lastDistance() {
        return lastDistance;
    }

    /** The step to try first. */
    public double guess() {
        return guess;
    }

    /** Whether a search can follow the direction. */
    public boolean isDownhill() {
        return slope < 0 && Double.isFinite(slope) && squaredLength > 0 && Double.isFinite(squaredLength);
    }

    /** Whether the direction came from {@link #setSteepestDescent}. */
    public boolean isSteepest() {
        return steepest;
    }

    /** Whether a bound holds unknown {@code index}. */
    public boolean isActive(int index) {
        return box != null && box.holds(index, point, gradient);
    }

    /** Zeroes the elements of the active unknowns. */
    public void restrict(double[] vector) {
        for (int i = 0; box != null && i < vector.length; i++) {
            if (box.holds(i, point, gradient)) {
                vector[i] = 0;
            }
        }
    }

    /**
     * Makes {@code a u + b v} the direction, less what the bounds forbid; either may be {@link #direction}.
     *
     * @param step the step to try first, whose point is formed in the same pass; NaN for one as long as the last
     */
    public void setDirection(double a, double[] u, double b, double[] v, double step) {
        storeBestTrial();
        if (box == null) {
            slope = passes.turn(a, u, b, v, direction, gradient, point, step, trialPoint);
        } else {
            passes.combine(a, u, b, v, direction);
            box.trim(point, gradient, direction);
            slope = passes.turn(1, direction, 0, direction, direction, gradient, point, step, trialPoint);
            box.project(trialPoint);
        }
        squaredLength = passes.turnedSquare();
        formedStep = step;
        guess = step > 0 && Double.isFinite(step) ? step : lastDistance / length();
        steepest = false;
        trial.setNotFinite(Double.NaN);
    }

    /** Sets the direction to -g, scaled only if its square would overflow or vanish. */
    public void setSteepestDescent() {
        if (gradientNorm < SQUARABLE && gradientNorm > 1 / SQUARABLE) {
            setDirection(-1, gradient, 0, gradient, lastDistance / Math.sqrt(last.gg));
        } else {
            setDirection(-Math.scalb(1.0, -Math.getExponent(gradientNorm)), gradient, 0, gradient, Double.NaN);
        }
        steepest = true;
    }

    /** Moves to the last evaluation, which must be finite. */
    public void accept() {
        if (best.isAt(trial.step)) {
            best.becomeCurrent();
        } else {
            storeBestTrial();
        }
        double[] left = best.leave(point);
        point = trialPoint;
        trialPoint = left;
        formedStep = Double.NaN;
        double[] oldGradient = gradient;
        gradient = trialGradient;
        trialGradient = oldGradient;

        last.alpha = trial.step;
        last.oldValue = value;
        last.value = trial.value;
        last.g0g0 = last.gg;
        last.g0d = slope;
        last.dd = squaredLength;
        last.straightened = box != null && box.straighten(point, gradient, direction, oldGradient);
        if (last.straightened) {
            last.g0g0 = passes.dot(oldGradient, oldGradient);
            last.g0d = passes.dot(oldGradient, direction);
            last.dd = passes.dot(direction, direction);
            passes.compare(gradient, oldGradient, direction, products);
        }
        last.set(products);
        largestOldValue = largestValue();
        value = trial.value;
        gradientNorm = products.maxNorm;
        double distance = trial.step * Math.sqrt(last.dd);
        lastDistance = distance > 0 ? distance : lastDistance;
    }

    /**
     * Evaluates any point within the bounds, off the line. The gradient isn't projected. The point is copied if it is
     * the best so far.
     */
    public double sample(double[] at, double[] gradientThere) {
        double result = budget.evaluate(at, gradientThere);
        best.offerElsewhere(at, result, gradientThere);
        return result;
    }

    /** Evaluates the start, unless it holds a NaN or an infinity. */
    void begin() {
        for (double element : point) {
            if (!Double.isFinite(element)) {
                return;
            }
        }
        value = budget.evaluate(point, gradient);
        if (box != null) {
            box.projectGradient(point, gradient);
        }
        passes.compare(gradient, gradient, gradient, products);
        gradientNorm = products.maxNorm;
        last.gg = products.gg;
        last.value = value;
    }
}
