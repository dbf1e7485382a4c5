package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linesearch.Line;
import dev.thalweg.solve.linesearch.Trial;
import org.jspecify.annotations.Nullable;

/** The half of a {@link Iterate} that a line search sees: trials from a point along a direction, projected on the bounds. */
public abstract sealed class LineFunction implements Line permits Iterate {
    /** A move this long would overflow. */
    private static final double LONGEST_MOVE = 1e300;

    final Budget budget;
    final Passes passes;
    final @Nullable Box box;
    final BestPoint best;
    final Trial trial = new Trial();
    final Products products = new Products();

    double[] point;
    double[] gradient;
    double[] direction;
    double[] trialPoint;
    double[] trialGradient;

    double value = Double.NaN;
    double largestOldValue;
    double slope;
    double squaredLength;

    /** The step that {@code trialPoint} holds, or NaN. */
    double formedStep = Double.NaN;

    private final Trial rememberedTrial = new Trial();
    private final Products rememberedProducts = new Products();
    private double[] rememberedGradient = {};

    LineFunction(Budget budget, Passes passes, @Nullable Box box, BestPoint best, double[] start) {
        this.budget = budget;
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

    @Override
    public double value() {
        return value;
    }

    @Override
    public double largestValue() {
        return Math.max(largestOldValue, Math.abs(value));
    }

    @Override
    public double slope() {
        return slope;
    }

    /** The direction's 2-norm. */
    public double length() {
        return Math.sqrt(squaredLength);
    }

    @Override
    public Trial evaluate(double step) {
        if (!form(step)) {
            trial.setNotFinite(step);
            return trial;
        }
        double result = budget.evaluate(trialPoint, trialGradient);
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
        return budget.allowsValue();
    }

    @Override
    public double probe(double step) {
        if (!probesCheaply() || !form(step)) {
            return evaluate(step).value;
        }
        double result = budget.value(trialPoint);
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
        if (rememberedGradient.length != point.length) {
            rememberedGradient = new double[point.length];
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
