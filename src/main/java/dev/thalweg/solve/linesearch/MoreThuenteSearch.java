package dev.thalweg.solve.linesearch;

/**
 * The strong Wolfe conditions by the trial values of Moré and Thuente (1994), section 4. Departure: the ends are kept
 * in order of step, with their auxiliary function serving only to decide which end a trial replaces.
 */
public final class MoreThuenteSearch extends BracketingSearch {
    private static final double EXPANSION = 5;
    private static final double FURTHEST = 0.66;

    private final double curvature;
    private final boolean takesFirst;

    /** See {@link WolfeSearch#WolfeSearch}. */
    public MoreThuenteSearch(double decrease, double curvature, boolean takesFirst) {
        super(decrease, Noise.USUAL_LIMIT);
        this.curvature = curvature;
        this.takesFirst = takesFirst;
    }

    @Override
    boolean accepts(Line line, Trial trial) {
        return (takesFirst || isFitted(line, trial))
                && decreases(line, trial)
                && Math.abs(trial.slope) <= -curvature * line.slope();
    }

    @Override
    boolean isTooHigh(Line line, Trial trial) {
        return super.isTooHigh(line, trial) || trial.value > bracket.low.value + noise.level();
    }

    @Override
    double expand() {
        return extrapolate(EXPANSION);
    }

    @Override
    double narrow(Line line) {
        Trial trial = bracket.latest();
        Trial opposite = trial == bracket.low ? bracket.high : bracket.low;
        Trial replaced = bracket.replaced;
        Trial best = replaced.value < opposite.value ? replaced : opposite;
        // Their case 1: a higher value.
        if (trial.value > best.value + noise.level() || (trial == bracket.high && trial.slope < 0)) {
            return interpolate(opposite, trial);
        }
        double cubic = Fits.cubic(best, trial, noise.level());
        double secant = Fits.secant(best, trial);
        boolean cubicIsNearer = Math.abs(cubic - trial.step) < Math.abs(secant - trial.step);
        // Case 2: the slope changed sign.
        if (best == opposite) {
            return cubicIsNearer ? secant : cubic;
        }
        // Case 3: the slope is flattening.
        if (Math.abs(trial.slope) < Math.abs(best.slope)) {
            double step = cubicIsNearer && bracket.holds(cubic) ? cubic : secant;
            double limit = trial.step + FURTHEST * (opposite.step - trial.step);
            return trial == bracket.low ? Math.min(step, limit) : Math.max(step, limit);
        }
        // Case 4: it is steepening.
        return Fits.cubic(trial, opposite, noise.level());
    }
}
