package dev.thalweg.solve.linesearch;

/** Drives the slope to round-off. */
public final class ExactSearch extends BracketingSearch {
    private static final double EXPANSION = 10;
    private static final double FLAT = 1e-14;

    /** Below this part of the first slope, a slope that fails to improve is taken for round-off. */
    private static final double NEARLY_FLAT = 1e-4;

    public ExactSearch() {
        super(0, Noise.USUAL_LIMIT);
    }

    @Override
    boolean accepts(Line line, Trial trial) {
        if (isTooHigh(line, trial)) {
            return false;
        }
        double size = Math.abs(trial.slope);
        double steepness = -line.slope();
        boolean erratic = trial.slope <= bracket.low.slope || trial.slope >= bracket.high.slope;
        double correction = Math.abs(Fits.secant(bracket.latest(), trial) - trial.step);
        return size <= FLAT * steepness
                || (size <= NEARLY_FLAT * steepness && (erratic || correction <= FLAT * trial.step));
    }

    @Override
    double expand() {
        return extrapolate(EXPANSION);
    }

    @Override
    double narrow(Line line) {
        Trial latest = bracket.latest();
        double step = Fits.secant(bracket.replaced, latest);
        // The two points on one side converge fast even where the far end never moves.
        boolean converging = Math.abs(latest.slope) < Math.abs(bracket.replaced.slope) / 10 && bracket.holds(step);
        return converging ? step : interpolate(bracket.low, bracket.high);
    }
}
