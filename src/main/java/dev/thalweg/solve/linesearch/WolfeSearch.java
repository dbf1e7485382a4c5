package dev.thalweg.solve.linesearch;

/**
 * The generalized Wolfe conditions, (1) of Lukšan and Vlček, by safeguarded cubic interpolation. With no upper limit
 * on the slope they are the standard ones.
 */
public final class WolfeSearch extends BracketingSearch {
    private static final double EXPANSION = 10;

    private final double curvature;
    private final double rise;
    private final boolean takesFirst;

    /**
     * Accepts slopes from {@code curvature} times the first to {@code rise} times its magnitude.
     *
     * @param takesFirst whether the guess itself may be accepted, which ruins conjugacy when the conditions are loose
     */
    public WolfeSearch(double decrease, double curvature, double rise, boolean takesFirst) {
        super(decrease, Noise.USUAL_LIMIT);
        this.curvature = curvature;
        this.rise = rise;
        this.takesFirst = takesFirst;
    }

    @Override
    boolean accepts(Line line, Trial trial) {
        return (takesFirst || isFitted(line, trial))
                && decreases(line, trial)
                && trial.slope >= curvature * line.slope()
                && trial.slope <= -rise * line.slope();
    }

    @Override
    double expand() {
        return extrapolate(EXPANSION);
    }

    @Override
    double narrow(Line line) {
        return interpolate(bracket.low, bracket.high);
    }
}
