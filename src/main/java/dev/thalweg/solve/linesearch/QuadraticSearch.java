package dev.thalweg.solve.linesearch;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Outcome;

/**
 * Perry's search (1976), on values alone: bracket a minimum with three points, then interpolate parabolas. Departure:
 * where values can't bracket a minimum, as when round-off hides their differences, a search on slopes takes over.
 */
public final class QuadraticSearch implements LineSearch {
    private static final int MOST_BRACKETING_TRIALS = 30;

    /** Values are compared only if they differ by this many times their round-off. */
    private static final double CLEAR = 100;

    private final int interpolations;
    private final double accuracy;
    private final WolfeSearch onSlopes = new WolfeSearch(1e-4, 0.1, 0.1, false);

    // The middle value is the lowest.
    private double left;
    private double middle;
    private double right;
    private double leftValue;
    private double middleValue;
    private double rightValue;

    /** Stops after so many interpolations, or when a parabola's minimum is right to the relative {@code accuracy}. */
    public QuadraticSearch(int interpolations, double accuracy) {
        this.interpolations = interpolations;
        this.accuracy = accuracy;
    }

    @Override
    public Outcome search(Line line, double guess) {
        double resolution = CLEAR * Math.max(onSlopes.noise.observed(), RoundOff.most(line.value(), 0));
        if (!bracket(line, guess, resolution)) {
            return onSlopes.search(line, Math.max(middle, guess));
        }
        boolean accurate = false;
        for (int count = 0; count < interpolations && !accurate; count++) {
            accurate = interpolate(line);
        }
        Trial trial = line.trial().step == middle ? line.trial() : line.evaluate(middle);
        boolean useful = trial.isFinite() && (trial.bent || trial.slope > line.slope());
        return useful ? Outcome.ACCEPTED : onSlopes.search(line, middle);
    }

    private boolean bracket(Line line, double guess, double resolution) {
        left = 0;
        leftValue = line.value();
        middle = 0;
        middleValue = leftValue;
        right = Double.POSITIVE_INFINITY;
        double step = guess;
        for (int trials = 0; trials < MOST_BRACKETING_TRIALS && -step * line.slope() > resolution; trials++) {
            add(step, line.probe(step));
            if (middle > 0 && right < Double.POSITIVE_INFINITY) {
                return rightValue < Double.POSITIVE_INFINITY
                        && rightValue > middleValue
                        && middleValue < line.value() - resolution;
            }
            step = middle > 0 ? 2 * step : step / 2;
        }
        return false;
    }

    /** Tries the parabola's minimum, and says whether the parabola predicted its value. */
    private boolean interpolate(Line line) {
        double leftSlope = (middleValue - leftValue) / (middle - left);
        double rightSlope = (rightValue - middleValue) / (right - middle);
        double step = (left + middle) / 2 + (right - left) / 2 * (leftSlope / (leftSlope - rightSlope));
        if (!(left < step && step < right) || step == middle) {
            return true;
        }
        double predicted = middleValue
                + (step - middle) * (leftSlope + (rightSlope - leftSlope) * ((step - left) / (right - left)));
        double value = line.probe(step);
        add(step, value);
        return Math.abs(predicted - value) < accuracy * Math.abs(predicted);
    }

    private void add(double step, double value) {
        boolean lowest = value < middleValue;
        double endStep = lowest ? middle : step;
        double endValue = lowest ? middleValue : value;
        if (lowest == (step > middle)) {
            left = endStep;
            leftValue = endValue;
        } else {
            right = endStep;
            rightValue = endValue;
        }
        if (lowest) {
            middle = step;
            middleValue = value;
        }
    }
}
