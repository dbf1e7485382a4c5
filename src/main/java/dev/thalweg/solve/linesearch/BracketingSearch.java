package dev.thalweg.solve.linesearch;

/**
 * What the searches that use slopes share: expand until a step overshoots, then narrow the bracket. It deals with
 * trials that aren't finite, round-off in the values, and paths bent by bounds. A subclass says which steps are
 * acceptable and where to try next.
 */
abstract class BracketingSearch implements LineSearch {
    private static final int MOST_TRIALS = 100;
    private static final double NARROWEST = 0x1p-50;

    /** Two trials must shrink the bracket to this part of its width, or the next one splits it. */
    private static final double SHRINKAGE = 0.66;

    private static final double STATIONARY = 1e-10;
    private static final double BENT_CURVATURE = 0.9;

    final Bracket bracket = new Bracket();
    final Noise noise;

    /** Whether the step being tried is a guess, and not the minimum of a fit. */
    boolean sampling;

    private final double decrease;
    private double previousWidth;
    private double earlierWidth;

    /** {@code decrease} is the part of the linear decrease that a step must achieve. */
    BracketingSearch(double decrease, double noiseLimit) {
        this.decrease = decrease;
        noise = new Noise(noiseLimit);
    }

    /** Whether to stop at a finite trial on a straight path. */
    abstract boolean accepts(Line line, Trial trial);

    /** The next step beyond an open bracket. */
    abstract double expand();

    /** The next step in a closed bracket with finite ends. One outside it, or NaN, splits the bracket. */
    abstract double narrow(Line line);

    /** The first step to evaluate. */
    double opening(Line line, double guess) {
        return guess;
    }

    /** Whether the value shows that acceptable steps lie short of the trial. */
    boolean isTooHigh(Line line, Trial trial) {
        return trial.value - line.value() > decrease * Math.min(trial.linearChange, 0) + noise.level();
    }

    @Override
    public final Outcome search(Line line, double guess) {
        noise.begin(line);
        bracket.open(line);
        forgetWidths();
        sampling = true;
        double step = opening(line, guess);
        for (int trials = 0; trials < MOST_TRIALS; trials++) {
            Trial trial = line.evaluate(step);
            if (noise.learnsFrom(bracket.low, trial, line)) {
                bracket.reopen();
                forgetWidths();
            }
            if (trial.isFinite() && (trial.bent ? acceptsBent(line, trial) : accepts(line, trial))) {
                return Outcome.ACCEPTED;
            }
            bracket.add(trial, !(trial.slope < 0) || isTooHigh(line, trial));
            step = !bracket.isClosed() ? expand() : bracket.high.isFinite() ? inside(narrow(line)) : bracket.retreat();
            sampling &= !bracket.isClosed();
            if (!bracket.holds(step) || bracket.width() <= NARROWEST * bracket.low.step) {
                break;
            }
        }
        return settle(line);
    }

    /** Armijo's condition, read from the slopes where round-off hides it in the values. */
    final boolean decreases(Line line, Trial trial) {
        double change = trial.value - line.value();
        double required = decrease * trial.linearChange;
        boolean hidden = change == 0 || Math.abs(change - required) <= noise.level();
        return (hidden ? trial.trapezoidChange : change) <= required;
    }

    /** Whether the trial is the minimum of a fit, or as good as one. */
    final boolean isFitted(Line line, Trial trial) {
        return !sampling || Math.abs(trial.slope) <= -STATIONARY * line.slope();
    }

    /** The fitted minimum beyond an open bracket, within about {@code factor} times its step. */
    final double extrapolate(double factor) {
        double fit = Fits.cubic(bracket.replaced, bracket.low, noise.level());
        if (!(fit > bracket.low.step)) {
            fit = Fits.secant(bracket.replaced, bracket.low);
        }
        sampling = !(fit > bracket.low.step && fit < bracket.reach(factor));
        return sampling ? bracket.reach(factor) : fit;
    }

    /** The cubic's minimum, drawn toward the parabola's where a high value at {@code far} makes the cubic too bold. */
    final double interpolate(Trial near, Trial far) {
        double cubic = Fits.cubic(near, far, noise.level());
        if (far.value <= near.value + noise.level()) {
            return cubic;
        }
        double quadratic = Fits.quadratic(near, far.step, far.value);
        return Math.abs(cubic - near.step) < Math.abs(quadratic - near.step) ? cubic : (cubic + quadratic) / 2;
    }

    /** {@code step} if it is inside the bracket and the bracket is shrinking well, and otherwise a split. */
    double inside(double step) {
        boolean slow = bracket.width() > SHRINKAGE * earlierWidth;
        earlierWidth = previousWidth;
        previousWidth = bracket.width();
        return slow || !bracket.holds(step) ? bracket.split(0.5) : step;
    }

    /** The slope jumps where the path bends, so no step need exist at which it is small. */
    private boolean acceptsBent(Line line, Trial trial) {
        return trial.linearChange < 0 && decreases(line, trial) && trial.slope >= BENT_CURVATURE * line.slope();
    }

    private void forgetWidths() {
        previousWidth = Double.POSITIVE_INFINITY;
        earlierWidth = Double.POSITIVE_INFINITY;
    }

    /** No step met the conditions: takes the lower end, if it is truly lower than the start. */
    private Outcome settle(Line line) {
        Trial end = bracket.high.value < bracket.low.value ? bracket.high : bracket.low;
        if (!(end.value < line.value() - noise.level())) {
            return Outcome.FAILED;
        }
        Trial trial = line.trial().step == end.step ? line.trial() : line.evaluate(end.step);
        return trial.isFinite() ? Outcome.LOWERED : Outcome.FAILED;
    }
}
