package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linesearch.Line;
import dev.thalweg.solve.linesearch.Trial;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The objective along a direction from an {@link Iterate}. Trials are projected on the bounds, and so are their
 * gradients. Where a trial lands on a bound and isn't finite, as with {@code p*log(p)} at 0, the unknowns at fault stop
 * short of that bound for the rest of the iteration, and the others go on.
 */
public final class LineFunction implements Line {
    /** A move this long would overflow. */
    private static final double LONGEST_MOVE = 1e300;

    /** Squares of numbers within this factor of 1 neither overflow nor vanish. */
    private static final double SQUARABLE = 1e140;

    private final Iterate from;
    private final Passes passes;
    private final BestPoint best;
    private Evaluation latest;
    private @Nullable Evaluation remembered;

    /** The bounds that trials are projected on: the iterate's own, or narrower ones. */
    private @Nullable Box limits;

    private double[] direction;
    private double[] trialPoint;
    private double slope;
    private double squaredLength;
    private double guess;
    private boolean steepest;

    /** The step that {@code trialPoint} holds, or NaN. */
    private double formedStep = Double.NaN;

    private static final class Evaluation {
        final Trial trial = new Trial();
        final Products products = new Products();
        double[] gradient;

        Evaluation(int size) {
            gradient = new double[size];
        }
    }

    LineFunction(Iterate from, BestPoint best) {
        this.from = from;
        this.best = best;
        passes = from.passes();
        limits = from.box();
        latest = new Evaluation(from.size());
        direction = new double[from.size()];
        trialPoint = new double[from.size()];
    }

    @Override
    public double value() {
        return from.value();
    }

    @Override
    public double largestValue() {
        return from.largestValue();
    }

    @Override
    public double slope() {
        return slope;
    }

    /** The direction's 2-norm. */
    public double length() {
        return Math.sqrt(squaredLength);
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

    /** The direction, to be read. */
    public double[] direction() {
        return direction;
    }

    /** Gives up the line, and returns the direction's array to be overwritten on the way to {@link #setDirection}. */
    public double[] releaseDirection() {
        storeBestTrial();
        return direction;
    }

    /** Gives the direction's array away, and takes {@code spare} in its place. */
    public double[] exchangeDirection(double[] spare) {
        double[] taken = releaseDirection();
        direction = spare;
        return taken;
    }

    /**
     * Makes {@code a u + b v} the direction, less what the bounds forbid; either may be the present direction.
     *
     * @param step the step to try first, whose point is formed in the same pass; NaN for one as long as the last
     */
    public void setDirection(double a, double[] u, double b, double[] v, double step) {
        storeBestTrial();
        limits = from.box();
        if (limits == null) {
            slope = passes.turn(a, u, b, v, direction, from.gradient(), from.point(), step, trialPoint);
        } else {
            passes.combine(a, u, b, v, direction);
            limits.trim(from.point(), from.gradient(), direction);
            slope = passes.turn(1, direction, 0, direction, direction, from.gradient(), from.point(), step, trialPoint);
            limits.project(trialPoint);
        }
        squaredLength = passes.turnedSquare();
        formedStep = step;
        guess = step > 0 && Double.isFinite(step) ? step : from.lastDistance() / length();
        steepest = false;
        trial().setNotFinite(Double.NaN);
    }

    /** Sets the direction to -g, scaled only if its square would overflow or vanish. */
    public void setSteepestDescent() {
        double[] gradient = from.gradient();
        double norm = from.gradientNorm();
        if (norm < SQUARABLE && norm > 1 / SQUARABLE) {
            setDirection(-1, gradient, 0, gradient, from.lastDistance() / Math.sqrt(from.last().gg));
        } else {
            setDirection(-Math.scalb(1.0, -Math.getExponent(norm)), gradient, 0, gradient, Double.NaN);
        }
        steepest = true;
    }

    @Override
    public Trial evaluate(double step) {
        if (!form(step)) {
            trial().setNotFinite(step);
            return trial();
        }
        do {
            double value = measure(step);
            best.offerOnLine(step, value, latest.products.maxNorm);
        } while (stopsShortOfBounds());
        return trial();
    }

    /**
     * Makes the line lead to a point, which is evaluated as its step 1. Unlike a step along a direction, this reaches
     * the point to the last bit, and may release active unknowns.
     */
    public Trial evaluateAt(double[] point) {
        storeBestTrial();
        limits = from.box();
        System.arraycopy(point, 0, trialPoint, 0, point.length);
        if (limits != null) {
            limits.project(trialPoint);
        }
        passes.combine(1, trialPoint, -1, from.point(), direction);
        slope = passes.dot(from.gradient(), direction);
        squaredLength = passes.dot(direction, direction);
        formedStep = Double.NaN;
        steepest = false;
        do {
            double value = measure(1);
            best.offer(trialPoint, value, latest.gradient);
        } while (stopsShortOfBounds());
        return trial();
    }

    /** Evaluates {@code trialPoint}, and returns the value as the target gave it. */
    private double measure(double step) {
        Trial trial = trial();
        Products products = latest.products;
        double value = from.evaluate(trialPoint, latest.gradient);
        trial.step = step;
        boolean bent = limits != null && limits.bends(direction, trialPoint);
        if (limits != null && bent) {
            limits.describeBend(from.point(), from.gradient(), direction, trialPoint, latest.gradient, trial);
        }
        from.project(trialPoint, latest.gradient);
        passes.compare(latest.gradient, from.gradient(), direction, products);
        if (bent) {
            trial.value = value;
        } else {
            trial.set(step, value, products.gd, slope);
        }
        if (!Double.isFinite(value) || !Double.isFinite(products.maxNorm) || !Double.isFinite(trial.slope)) {
            trial.setNotFinite(step);
        }
        return value;
    }

    /** Whether a trial on this line was drawn back from a bound. */
    boolean stoppedShort() {
        return !Objects.equals(limits, from.box());
    }

    /** If the trial failed on bounds that it has just reached, draws it back from them and says so. */
    private boolean stopsShortOfBounds() {
        Box box = from.box();
        if (box == null || limits == null || trial().isFinite()) {
            return false;
        }
        Optional<Box> narrowed = box.narrow(limits, from.point(), trialPoint, latest.gradient);
        if (narrowed.isPresent()) {
            storeBestTrial();
            limits = narrowed.get();
            limits.project(trialPoint);
        }
        return narrowed.isPresent();
    }

    @Override
    public boolean probesCheaply() {
        return from.allowsValueAlone();
    }

    @Override
    public double probe(double step) {
        if (!probesCheaply() || !form(step)) {
            return evaluate(step).value;
        }
        from.budget().countEvaluation();
        double value = from.target().value(trialPoint);
        trial().setNotFinite(Double.NaN);
        best.offerValueOnLine(step, value);
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    @Override
    public Trial trial() {
        return latest.trial;
    }

    /** The last evaluation's gradient measured against the current one and the direction. */
    public Products trialProducts() {
        return latest.products;
    }

    /** The last evaluation's projected gradient; after a move, the gradient before it. */
    public double[] trialGradient() {
        return latest.gradient;
    }

    @Override
    public void remember() {
        Evaluation spare = remembered == null ? new Evaluation(from.size()) : remembered;
        remembered = latest;
        latest = spare;
    }

    @Override
    public void recall() {
        remember();
        form(trial().step);
    }

    /** Hands over the last evaluation's point, and takes the one that the iterate leaves. */
    double[] exchangePoint(double[] left) {
        if (best.isAt(trial().step)) {
            best.becomeCurrent();
        } else {
            storeBestTrial();
        }
        double[] reached = trialPoint;
        trialPoint = best.leave(left);
        formedStep = Double.NaN;
        return reached;
    }

    double[] exchangeGradient(double[] left) {
        double[] reached = latest.gradient;
        latest.gradient = left;
        return reached;
    }

    /** Describes the step that the iterate has just taken. */
    void describe(Step step) {
        double[] oldGradient = latest.gradient;
        step.alpha = trial().step;
        step.g0g0 = step.gg;
        step.g0d = slope;
        step.dd = squaredLength;
        step.straightened = limits != null && limits.straighten(from.point(), from.gradient(), direction, oldGradient);
        if (step.straightened) {
            step.g0g0 = passes.dot(oldGradient, oldGradient);
            step.g0d = passes.dot(oldGradient, direction);
            step.dd = passes.dot(direction, direction);
            passes.compare(from.gradient(), oldGradient, direction, latest.products);
        }
        step.set(latest.products);
    }

    /** Forms the best point for good if it lies on the line, which is about to change. */
    void storeBestTrial() {
        if (best.isOnLine()) {
            double step = best.step();
            form(step, best.store(from.size()));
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
        passes.combine(1, from.point(), step, direction, into);
        if (limits != null) {
            limits.project(into);
        }
    }
}
