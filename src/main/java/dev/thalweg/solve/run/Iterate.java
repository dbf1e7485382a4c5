package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.linalg.Products;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The current point, with its value and projected gradient. A method sets the direction of its {@link #line}, evaluates
 * steps along that, and accepts the last. The two have five vectors between them, which change roles and are never
 * copied, so don't keep an array across {@link #accept}.
 */
public final class Iterate implements Observed {
    private final Target target;
    private final Budget budget;
    private final Passes passes;

    private final BestPoint best;

    /** Of a nested run: the best point of the solve, which must hear of every evaluation. */
    private final @Nullable BestPoint outerBest;

    private final @Nullable DifferenceGradient differences;
    private final LineFunction line;
    private final Step last = new Step();
    private @Nullable Box box;
    private double[] point;
    private double[] gradient;
    private double value = Double.NaN;
    private double gradientNorm = Double.NaN;
    private double largestOldValue;
    private double lastDistance = 1;
    private double longestDistance;
    private long moves;

    Iterate(
            Target target,
            Budget budget,
            @Nullable Box box,
            double[] start,
            BestPoint best,
            @Nullable BestPoint outerBest) {
        this.target = target;
        this.budget = budget;
        this.box = box;
        this.best = best;
        this.outerBest = outerBest;
        passes = new Passes(start.length, budget.limits().threads());
        point = start.clone();
        gradient = new double[start.length];
        if (box != null) {
            box.project(point);
        }
        differences = target.gradientSource() == Target.GradientSource.DIFFERENCES
                ? new DifferenceGradient(target, budget, box, start.length)
                : null;
        line = new LineFunction(this, best);
    }

    public int size() {
        return point.length;
    }

    public Target target() {
        return target;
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

    public LineFunction line() {
        return line;
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    /** The gradient before the last step, until the next evaluation along the line. */
    public double[] oldGradient() {
        return line.trialGradient();
    }

    @Override
    public double gradientNorm() {
        return gradientNorm;
    }

    @Override
    public double stepLength() {
        return last.alpha;
    }

    @Override
    public double violation() {
        return 0;
    }

    /** The last accepted step. At the start only its {@code gg} and {@code value} are set. */
    public Step last() {
        return last;
    }

    /** The 2-norm of the last step; 1 at the start. */
    public double lastDistance() {
        return lastDistance;
    }

    /** The 2-norm of the longest step so far. */
    public double longestDistance() {
        return longestDistance;
    }

    /** How often the point has changed. What was computed at a point still holds while this is the same. */
    public long moves() {
        return moves;
    }

    public double lower(int index) {
        return box == null ? Double.NEGATIVE_INFINITY : box.lower(index);
    }

    public double upper(int index) {
        return box == null ? Double.POSITIVE_INFINITY : box.upper(index);
    }

    /** The step of the differences that give an unknown's slope; 0 if the objective has a gradient. */
    public double differenceStep(int index) {
        return differences == null ? 0 : differences.step(index);
    }

    /** The move to a bound, a little long so that rounding can't leave the unknown just short of it. */
    public double moveToBound(int index, double from, boolean upward) {
        return ((upward ? upper(index) : lower(index)) - from) * (1 + 0x1p-51);
    }

    /** Whether unknown {@code index} lies on a bound, and its gradient doesn't point it back inside. */
    public boolean isActive(int index) {
        return box != null && box.isActive(index, point, gradient);
    }

    /** The unknowns that pass a test. A stream would take a tenth of a small fit's time. */
    public int[] unknowns(IntPredicate test) {
        int[] found = new int[size()];
        int count = 0;
        for (int unknown = 0; unknown < found.length; unknown++) {
            if (test.test(unknown)) {
                found[count++] = unknown;
            }
        }
        return count == found.length ? found : Arrays.copyOf(found, count);
    }

    public boolean hasUnknown(IntPredicate test) {
        for (int unknown = 0; unknown < size(); unknown++) {
            if (test.test(unknown)) {
                return true;
            }
        }
        return false;
    }

    /** The nearest value within an unknown's bounds. */
    public double clamp(int index, double value) {
        return Math.max(lower(index), Math.min(value, upper(index)));
    }

    /** Zeroes the elements of the active unknowns. */
    public void restrict(double[] vector) {
        for (int i = 0; box != null && i < vector.length; i++) {
            if (box.isActive(i, point, gradient)) {
                vector[i] = 0;
            }
        }
    }

    /** Zeroes the elements of a gradient at any point that push unknowns out of their bounds. */
    public void project(double[] at, double[] gradientThere) {
        if (box != null) {
            box.projectGradient(at, gradientThere);
        }
    }

    /** Moves to the line's last evaluation, which must be finite. */
    public void accept() {
        point = line.exchangePoint(point);
        gradient = line.exchangeGradient(gradient);
        line.describe(last);
        largestOldValue = largestValue();
        last.oldValue = value;
        value = line.trial().value;
        last.value = value;
        gradientNorm = line.trialProducts().maxNorm;
        double distance = last.alpha * Math.sqrt(last.dd);
        lastDistance = distance > 0 ? distance : lastDistance;
        longestDistance = distance > longestDistance ? distance : longestDistance;
        moves++;
    }

    /**
     * If the last step had to stop short of bounds, puts those bounds where their unknowns are, once that is {@code
     * near} enough. The minimum of {@code 0*log(p) + p} lies on a bound that can't be evaluated.
     */
    public void drawInBounds(IntPredicate near) {
        Box drawnIn = box != null && line.stoppedShort() ? box.drawnIn(point, gradient, near) : null;
        if (drawnIn != null) {
            box = drawnIn;
            project(point, gradient);
            measureGradient();
            moves++;
        }
    }

    /** Moves to any point if its value is lower, and says whether it did. */
    public boolean moveIfLower(double[] destination) {
        boolean lower = line.evaluateAt(destination).value < value;
        if (lower) {
            accept();
        }
        return lower;
    }

    /**
     * Evaluates any point within the bounds, off the line. The gradient isn't projected. The point is copied if it is
     * the best so far.
     */
    public double sample(double[] at, double[] gradientThere) {
        double result = evaluate(at, gradientThere);
        best.offer(at, result, gradientThere);
        return result;
    }

    double evaluate(double[] at, double[] gradientThere) {
        budget.countEvaluation();
        double result =
                differences == null ? target.evaluate(at, gradientThere) : evaluateBy(differences, at, gradientThere);
        if (outerBest != null) {
            outerBest.offer(at, result, gradientThere);
        }
        return result;
    }

    private double evaluateBy(DifferenceGradient slopes, double[] at, double[] gradientThere) {
        double result = target.value(at);
        if (Double.isNaN(value)) {
            // A limit may end the start's differences, and the result must have a value all the same.
            best.begin(result, Double.NaN, 1);
        }
        slopes.fill(at, result, gradientThere);
        return result;
    }

    boolean allowsValueAlone() {
        return outerBest == null && target.hasValue() && budget.allowsValueAlone();
    }

    /** The largest magnitude of the values that the run has moved through. */
    double largestValue() {
        return Math.max(largestOldValue, Math.abs(value));
    }

    /** Evaluates the start, unless it holds a NaN or an infinity. */
    void begin() {
        for (double element : point) {
            if (!Double.isFinite(element)) {
                return;
            }
        }
        value = evaluate(point, gradient);
        project(point, gradient);
        measureGradient();
    }

    private void measureGradient() {
        Products products = line.trialProducts();
        passes.compare(gradient, gradient, gradient, products);
        gradientNorm = products.maxNorm;
        last.gg = products.gg;
        last.value = value;
    }

    /**
     * After {@link #begin} found the start not finite: begins a little inside the bounds that it lies on, if that
     * helps.
     */
    void beginInside() {
        double[] inside = box == null ? point : box.inside(point, gradient);
        if (!Arrays.equals(inside, point)) {
            double[] gradientInside = new double[size()];
            boolean finite = Double.isFinite(evaluate(inside, gradientInside));
            project(inside, gradientInside);
            if (finite && Arrays.stream(gradientInside).allMatch(Double::isFinite)) {
                point = inside;
                begin();
            }
        }
    }
}
