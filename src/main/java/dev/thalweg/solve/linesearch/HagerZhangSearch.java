package dev.thalweg.solve.linesearch;

/**
 * The search of Hager and Zhang (2005, 2006): a quadratic fit for the first trial, then double secant steps.
 * Departures: the fit samples the guess itself; it is a cubic through slopes too where a value alone isn't cheap or
 * clear, or lands far from its sample; expansion stops at such a fit; ε only caps the measured {@link Noise}, where the
 * paper always allows a rise of ε|f|; a very wide bracket is split in the logarithm.
 */
public final class HagerZhangSearch extends BracketingSearch {
    /** The paper's constants, and whether its approximate Wolfe conditions may accept a step. */
    public record Settings(
            double delta,
            double sigma,
            double epsilon,
            double theta,
            double gamma,
            double expansion,
            boolean approximate) {
        public static final Settings USUAL = new Settings(0.1, 0.9, Noise.USUAL_LIMIT, 0.5, 0.66, 5, true);
    }

    /** A fit to values needs a decrease this many times their noise. */
    private static final double CLEAR = 1e4;

    /** A fit further than this factor from its sample is only a better sample. */
    private static final double NEAR = 4;

    private static final double FURTHEST = 1e3;

    private enum Move {
        SECANT,
        SECOND_SECANT,
        CHECK
    }

    private final Settings settings;
    private final boolean takesFirst;
    private Move move = Move.SECANT;
    private double widthBefore;

    /** {@code takesFirst} skips the quadratic fit, for directions whose own step is usually right. */
    public HagerZhangSearch(Settings settings, boolean takesFirst) {
        super(settings.delta, settings.epsilon);
        this.settings = settings;
        this.takesFirst = takesFirst;
    }

    @Override
    double opening(Line line, double guess) {
        move = Move.SECANT;
        sampling = !takesFirst;
        if (takesFirst || !line.probesCheaply() || -guess * line.slope() <= CLEAR * noise.level()) {
            return guess;
        }
        double value = line.probe(guess);
        if (value == Double.POSITIVE_INFINITY) {
            return guess / 10;
        }
        double fit = Fits.quadratic(bracket.low, guess, value);
        if (Double.isNaN(fit)) {
            return settings.expansion * guess;
        }
        sampling = fit > NEAR * guess || fit < guess / NEAR;
        return Math.max(guess / FURTHEST, Math.min(fit, guess * FURTHEST));
    }

    @Override
    boolean accepts(Line line, Trial trial) {
        if (!isFitted(line, trial) || trial.slope < settings.sigma * line.slope()) {
            return false;
        }
        if (!settings.approximate) {
            return trial.value - line.value() <= settings.delta * trial.linearChange;
        }
        return decreases(line, trial)
                || (!isTooHigh(line, trial) && trial.slope <= (2 * settings.delta - 1) * line.slope());
    }

    @Override
    boolean isTooHigh(Line line, Trial trial) {
        return settings.approximate ? trial.value > line.value() + noise.level() : super.isTooHigh(line, trial);
    }

    @Override
    double expand() {
        return takesFirst ? bracket.reach(settings.expansion) : extrapolate(settings.expansion);
    }

    @Override
    double narrow(Line line) {
        if (sampling) {
            return interpolate(bracket.low, bracket.high);
        }
        if (bracket.high.slope < 0) {
            move = Move.SECANT;
            return bracket.low.step > 0 ? bracket.split(settings.theta) : settings.theta * bracket.high.step;
        }
        if (move == Move.SECOND_SECANT) {
            move = Move.CHECK;
            double step = Fits.secant(bracket.replaced, bracket.latest());
            if (bracket.holds(step)) {
                return step;
            }
        }
        if (move == Move.CHECK && bracket.width() > settings.gamma * widthBefore) {
            move = Move.SECANT;
            return bracket.split(0.5);
        }
        move = Move.SECOND_SECANT;
        widthBefore = bracket.width();
        return Fits.secant(bracket.low, bracket.high);
    }

    @Override
    double inside(double step) {
        return bracket.holds(step) ? step : bracket.split(0.5);
    }
}
