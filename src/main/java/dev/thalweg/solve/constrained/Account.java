package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.run.Observed;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Reason;
import dev.thalweg.solve.run.SmoothEquivalent;
import dev.thalweg.solve.run.Verdict;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user sees of a solve: its points, values and violations for the model as written. It keeps the best feasible
 * point, or else the least infeasible.
 */
final class Account implements Observed {
    private final Task task;
    private final @Nullable SmoothEquivalent smooth;
    private final Optional<Constraints> constraints;

    /** The point at hand, with its values. */
    private final double[] point;

    private final double[] values;
    private final double[] gradient;
    private double violation;
    private double gradientNorm;
    private double stepLength;
    private long shownAt = -1;

    private final double[] best;
    private double bestValue = Double.NaN;
    private double bestViolation = Double.NaN;
    private double bestGradientNorm = Double.NaN;
    private boolean bestIsFeasible;

    /** @param smooth the problem that is solved in place of the written one, if any */
    Account(Task task, @Nullable SmoothEquivalent smooth) {
        this.task = task;
        this.smooth = smooth;
        constraints = task.target().constraints();
        best = task.projectedStart();
        point = new double[best.length];
        gradient = new double[best.length];
        values = new double[1 + constraints.map(Constraints::count).orElse(0)];
    }

    Budget budget() {
        return task.budget();
    }

    /** Whether the points that are solved for are the user's own, so that offering one costs no evaluation. */
    boolean isDirect() {
        return smooth == null;
    }

    private void moveTo(double[] solved, double[] solvedValues) {
        if (smooth == null) {
            System.arraycopy(solved, 0, point, 0, point.length);
            System.arraycopy(solvedValues, 0, values, 0, values.length);
        } else {
            smooth.restore(solved, point);
            constraints.ifPresentOrElse(
                    own -> own.evaluate(point, values),
                    () -> values[0] = task.target().value(point));
        }
        violation = constraints.map(own -> Feasibility.violation(own, values)).orElse(0.0);
    }

    /** Takes in a point of the problem that is solved. */
    void offer(double[] solved, double[] solvedValues, Predicate<double[]> isFeasible) {
        moveTo(solved, solvedValues);
        boolean feasible = isFeasible.test(values);
        boolean better = bestIsFeasible ? feasible && values[0] < bestValue : feasible || !(violation >= bestViolation);
        if (better && Double.isFinite(values[0]) && Double.isFinite(violation)) {
            keep(feasible);
        }
    }

    private void keep(boolean feasible) {
        System.arraycopy(point, 0, best, 0, best.length);
        bestValue = values[0];
        bestViolation = violation;
        bestIsFeasible = feasible;
        bestGradientNorm = Double.NaN;
    }

    /** Shows the start, or the point that an iteration has reached, once. */
    void show(double[] solved, double[] solvedValues, double[] projectedGradient, double step) {
        moveTo(solved, solvedValues);
        System.arraycopy(projectedGradient, 0, gradient, 0, gradient.length);
        gradientNorm = Norms.max(projectedGradient);
        stepLength = step;
        bestGradientNorm = Arrays.equals(point, best) ? gradientNorm : bestGradientNorm;
        Consumer<Observed> observer = task.observer();
        if (observer != null && shownAt < budget().iterations()) {
            shownAt = budget().iterations();
            observer.accept(this);
        }
    }

    int constraintCount() {
        return values.length - 1;
    }

    boolean hasFeasiblePoint() {
        return bestIsFeasible;
    }

    /** NaN if there is none. */
    double bestFeasibleValue() {
        return bestIsFeasible ? bestValue : Double.NaN;
    }

    /** The outcome at a given point of the problem that is solved. */
    Outcome at(Verdict verdict, double[] solved, double[] solvedValues, double norm, double[] multipliers) {
        moveTo(solved, solvedValues);
        return new Outcome(
                verdict.followedBy(smooth == null ? "" : "the kinks were solved exactly, through a smooth equivalent"),
                point,
                values[0],
                norm,
                violation,
                Arrays.copyOf(multipliers, values.length - 1),
                budget());
    }

    /** The outcome at the best point, which has no multipliers. */
    Outcome atBest(Verdict verdict) {
        double[] unknown = new double[values.length - 1];
        Arrays.fill(unknown, Double.NaN);
        String which = constraints.isEmpty()
                        || Double.isNaN(bestValue)
                        || verdict.reason().equals(Optional.of(Reason.INFEASIBLE))
                ? ""
                : bestIsFeasible
                        ? "this is the best feasible point seen"
                        : "no feasible point was seen, and this is the least infeasible";
        return new Outcome(
                verdict.followedBy(which), best, bestValue, bestGradientNorm, bestViolation, unknown, budget());
    }

    @Override
    public double[] point() {
        return point;
    }

    @Override
    public double value() {
        return values[0];
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public double gradientNorm() {
        return gradientNorm;
    }

    @Override
    public double stepLength() {
        return stepLength;
    }

    @Override
    public double violation() {
        return violation;
    }
}
