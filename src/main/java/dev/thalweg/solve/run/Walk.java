package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linesearch.Line;
import dev.thalweg.solve.linesearch.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The current point, a direction from it, and a trial along that direction: five vectors, which change roles and are
 * never copied. A method aims, evaluates steps, and accepts the last. Trials are projected on the bounds, and so are
 * gradients. Don't keep an array across {@link #accept}.
 */
public final class Walk implements Line {
    /** A move this long would overflow. */
    private static final double LONGEST_MOVE = 1e300;

    /** Squares of numbers within this factor of 1 neither overflow nor vanish. */
    private static final double SQUARABLE = 1e140;

    private final Meter meter;
    private final Passes passes;
    private final @Nullable Box box;
    private final Best best;
    private final Step last = new Step();
    private final Trial trial = new Trial();
    private final Products products = new Products();
    private final Trial rememberedTrial = new Trial();
    private final Products rememberedProducts = new Products();

    private double[] point;
    private double[] gradient;
    private double[] direction;
    private double[] trialPoint;
    private double[] trialGradient;
    private double[] rememberedGradient = {};

    private double value = Double.NaN;
    private double gradientNorm = Double.NaN;
    private double largestOldValue;
    private double slope;
    private double squaredLength;
    private double guess;
    private double lastDistance = 1;
    private boolean steepest;

    /** The step that {@code trialPoint} holds, or NaN. */
    private double formedStep = Double.NaN;

    Walk(Meter meter, Passes passes, @Nullable Box box, Best best, double[] start) {
        this.meter = meter;
        this.passes = passes;
        this.box = box;
        this.best = best;
        point = start.clone();
        gradient = new double[start.length];
        direction = new double[start.length];
        trialPoint = new double[start.length];
        trialGradient = new double[start.length];
        if (box != null) {
            box.project(point);
        }
    }

    public int size() {
        return point.length;
    }

    public Meter meter() {
        return meter;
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

    /** The direction, which the caller may overwrite on the way to {@link #aim}. */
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

    @Override
    public double value() {
        return value;
    }

    @Override
    public double largestValue() {
        return Math.max(largestOldValue, Math.abs(value));
    }

    /** The max-norm of the gradient. */
    public double gradientNorm() {
        return gradientNorm;
    }

    @Override
    public double slope() {
        return slope;
    }

    /** The direction's 2-norm. */
    public double length() {
        return Math.sqrt(squaredLength);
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

    /** Whether the direction came from {@link #aimSteepest}. */
    public boolean isSteepest() {
        return steepest;
    }

    /** Whether a bound holds unknown {@code index}. */
    public boolean isHeld(int index) {
        return box != null && box.holds(index, point, gradient);
    }

    /** Zeroes the elements of the held unknowns. */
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
    public void aim(double a, double[] u, double b, double[] v, double step) {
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

    /** Aims along -g, scaled only if its square would overflow or vanish. */
    public void aimSteepest() {
        if (gradientNorm < SQUARABLE && gradientNorm > 1 / SQUARABLE) {
            aim(-1, gradient, 0, gradient, lastDistance / Math.sqrt(last.gg));
        } else {
            aim(-Math.scalb(1.0, -Math.getExponent(gradientNorm)), gradient, 0, gradient, Double.NaN);
        }
        steepest = true;
    }

    @Override
    public Trial evaluate(double step) {
        if (!form(step)) {
            trial.setNotFinite(step);
            return trial;
        }
        double result = meter.evaluate(trialPoint, trialGradient);
        trial.step = step;
        boolean bent = box != null && box.bends(direction, trialPoint);
        if (box != null) {
            if (bent) {
                box.describeBend(point, gradient, direction, trialPoint, trialGradient, trial);
            }
            box.projectGradient(trialPoint, trialGradient);
        }
        passes.compare(trialGradient, gradient, direction, products);
        if (bent) {
            trial.value = result;
        } else {
            trial.set(step, result, products.gd, slope);
        }
        if (!Double.isFinite(result) || !Double.isFinite(products.maxNorm) || !Double.isFinite(trial.slope)) {
            trial.setNotFinite(step);
        }
        best.offer(step, result, products.maxNorm);
        return trial;
    }

    @Override
    public boolean probesCheaply() {
        return meter.allowsValue();
    }

    @Override
    public double probe(double step) {
        if (!probesCheaply() || !form(step)) {
            return evaluate(step).value;
        }
        double result = meter.value(trialPoint);
        trial.setNotFinite(Double.NaN);
        best.offerValue(step, result);
        return Double.isFinite(result) ? result : Double.POSITIVE_INFINITY;
    }

    @Override
    public Trial trial() {
        return trial;
    }

    /** The last evaluation's gradient measured against the current one and the direction. */
    public Products trialProducts() {
        return products;
    }

    @Override
    public void remember() {
        rememberedTrial.set(trial);
        rememberedProducts.set(products);
        if (rememberedGradient.length != size()) {
            rememberedGradient = new double[size()];
        }
        swapRememberedGradient();
    }

    @Override
    public void recall() {
        trial.set(rememberedTrial);
        products.set(rememberedProducts);
        swapRememberedGradient();
        form(trial.step);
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
        double result = meter.evaluate(at, gradientThere);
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
        value = meter.evaluate(point, gradient);
        if (box != null) {
            box.projectGradient(point, gradient);
        }
        passes.compare(gradient, gradient, gradient, products);
        gradientNorm = products.maxNorm;
        last.gg = products.gg;
        last.value = value;
    }

    /** Forms the best point for good if it lies on the line, which is about to change. */
    void storeBestTrial() {
        if (best.isOnLine()) {
            double step = best.step();
            form(step, best.store());
        }
    }

    private boolean form(double step) {
        if (!(Math.abs(step) * length() < LONGEST_MOVE)) {
            return false;
        }
        if (step != formedStep) {
            form(step, trialPoint);
            formedStep = step;
        }
        return true;
    }

    private void form(double step, double[] into) {
        passes.combine(1, point, step, direction, into);
        if (box != null) {
            box.project(into);
        }
    }

    private void swapRememberedGradient() {
        double[] other = rememberedGradient;
        rememberedGradient = trialGradient;
        trialGradient = other;
    }
}
