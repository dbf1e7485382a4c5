package dev.thalweg.solve.constrained;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;

/** The line search of Wächter and Biegler (2006), with second-order corrections. The constants are theirs. */
final class FilterLineSearch {
    private static final double ARMIJO = 1e-8;

    /** The exponents of the switching condition, their equation 19. */
    private static final double POWER_OF_SLOPE = 2.3;

    private static final double POWER_OF_INFEASIBILITY = 1.1;
    private static final double SAFETY_OF_LEAST_STEP = 0.05;
    private static final int MOST_CORRECTIONS = 4;
    private static final double GAIN_OF_A_CORRECTION = 0.99;

    /** Old pairs that block so many searches in a row are dropped, up to so many times. */
    private static final int PATIENCE = 5;

    /** So many steps in a row of under this length, which gain as little in feasibility, are a crawl. */
    private static final int STEPS_OF_A_CRAWL = 10;

    private static final double SHORT_STEP = 0.01;

    private static final double SHARE_OF_THE_GAP = 0.1;

    final Filter filter;
    private final ScaledProblem problem;
    private final Barrier barrier;
    private final NewtonSystem system;
    private final PrimalDual current;
    private final PrimalDual trial;
    private final double smallInfeasibility;
    private final double[] slopes;
    private final double[] direction;
    private final double[] multiplierDirection;
    private final double[] corrected;
    private double infeasibility;
    private double slope;
    private double step;
    private boolean negligible;
    private boolean blockedByFilter;
    private int blockedSearches;
    private int resets;
    private int shortSteps;

    FilterLineSearch(ScaledProblem problem, Barrier barrier, NewtonSystem system, PrimalDual current) {
        this.problem = problem;
        this.barrier = barrier;
        this.system = system;
        this.current = current;
        trial = new PrimalDual(problem);
        double scale = Math.max(1, current.infeasibility());
        filter = new Filter(1e4 * scale);
        smallInfeasibility = 1e-4 * scale;
        slopes = new double[problem.size];
        direction = new double[problem.size];
        multiplierDirection = new double[current.multipliers.length];
        corrected = new double[current.multipliers.length];
    }

    /** The multiple of its direction that the last step took. */
    double step() {
        return step;
    }

    /**
     * Whether the last step leaves nothing to gain for this μ: it was lost in the rounding of the variables, or it was
     * Newton's own and promised far less than the gap that μ leaves.
     */
    boolean hasSettled() {
        return negligible
                || (step >= 0.5
                        && system.shift() == 0
                        && Math.abs(slope) <= barrier.weight * Math.max(1, problem.bounds) * SHARE_OF_THE_GAP
                        && Norms.max(current.residual) <= Math.max(10 * barrier.weight, Feasibility.AIM));
    }

    /** Whether the steps have crawled, so that the restoration phase would do better. It then starts to count again. */
    boolean isCrawling() {
        boolean crawls = shortSteps >= STEPS_OF_A_CRAWL;
        shortSteps = crawls ? 0 : shortSteps;
        return crawls;
    }

    /** Moves the current point along Newton's direction, for which the system is factored. False if no step will do. */
    boolean search() {
        if (!findDirection()) {
            return false;
        }
        blockedByFilter = false;
        double longest = barrier.longestStep(current, direction);
        double least = Math.min(longest, leastStep());
        for (step = longest; step >= least; step /= 2) {
            barrier.move(current, direction, step, trial);
            if (!problem.evaluate(trial)) {
                continue;
            }
            if (((negligible || isAcceptable()) && accept(direction, multiplierDirection, step))
                    || (step == longest
                            && trial.infeasibility() >= infeasibility
                            && infeasibility + trial.infeasibility() > 0
                            && correct())) {
                return true;
            }
        }
        return false;
    }

    private boolean findDirection() {
        Arrays.fill(slopes, 0);
        barrier.addSlopes(current, slopes);
        System.arraycopy(slopes, 0, direction, 0, slopes.length);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] += current.slopes[i];
        }
        if (!system.solve(slopes, current.residual)) {
            return false;
        }
        slope = 0;
        negligible = true;
        for (int i = 0; i < slopes.length; i++) {
            slope += (direction[i] + (i < problem.unknowns ? current.gradient[i] : 0)) * system.primalStep[i];
            direction[i] = system.primalStep[i];
            negligible &= Math.abs(direction[i]) <= 10 * RoundOff.EPSILON * (1 + Math.abs(current.primal[i]));
        }
        System.arraycopy(system.multiplierStep, 0, multiplierDirection, 0, multiplierDirection.length);
        infeasibility = current.infeasibility();
        negligible &= infeasibility <= smallInfeasibility;
        return true;
    }

    /** Their equation 23, and no less than rounding allows. */
    private double leastStep() {
        double least = Filter.MARGIN_OF_INFEASIBILITY;
        if (slope < 0) {
            least = Math.min(least, Filter.MARGIN_OF_VALUE * infeasibility / -slope);
            if (infeasibility <= smallInfeasibility) {
                least = Math.min(
                        least, Math.pow(infeasibility, POWER_OF_INFEASIBILITY) / Math.pow(-slope, POWER_OF_SLOPE));
            }
        }
        return Math.max(SAFETY_OF_LEAST_STEP * least, RoundOff.EPSILON);
    }

    /** The change of φ from the current point to the trial. */
    private double change() {
        return trial.objective - current.objective + barrier.change(current.primal, trial.primal);
    }

    /** Whether the step promises enough of φ, beside θ, to be judged by φ alone. */
    private boolean aimsAtValue() {
        return slope < 0 && step * Math.pow(-slope, POWER_OF_SLOPE) > Math.pow(infeasibility, POWER_OF_INFEASIBILITY);
    }

    private boolean isAcceptable() {
        double change = change() - RoundOff.ofSum(current.objective, problem.size);
        boolean gains = (aimsAtValue() && infeasibility <= smallInfeasibility)
                ? change <= ARMIJO * step * slope
                : trial.infeasibility() <= (1 - Filter.MARGIN_OF_INFEASIBILITY) * infeasibility
                        || change <= -Filter.MARGIN_OF_VALUE * infeasibility;
        boolean passes = gains && filter.accepts(trial.infeasibility(), change);
        blockedByFilter = passes ? blockedByFilter : gains;
        return passes;
    }

    /** Solves again for the residual that the full step has left, as curved constraints need. */
    private boolean correct() {
        System.arraycopy(current.residual, 0, corrected, 0, corrected.length);
        double length = step;
        double before = Double.POSITIVE_INFINITY;
        for (int count = 0;
                count < MOST_CORRECTIONS && trial.infeasibility() <= GAIN_OF_A_CORRECTION * before;
                count++) {
            before = trial.infeasibility();
            for (int i = 0; i < corrected.length; i++) {
                corrected[i] = length * corrected[i] + trial.residual[i];
            }
            if (!system.solve(slopes, corrected)) {
                return false;
            }
            length = barrier.longestStep(current, system.primalStep);
            barrier.move(current, system.primalStep, length, trial);
            if (!problem.evaluate(trial)) {
                return false;
            }
            if (isAcceptable()) {
                return accept(system.primalStep, system.multiplierStep, length);
            }
        }
        return false;
    }

    /** Moves to the trial, unless its derivatives aren't finite. */
    private boolean accept(double[] primalStep, double[] multiplierStep, double length) {
        barrier.moveDuals(current, primalStep, trial);
        for (int i = 0; i < multiplierStep.length; i++) {
            trial.multipliers[i] = current.multipliers[i] + length * multiplierStep[i];
        }
        if (!problem.differentiate(trial)) {
            problem.assemble(current, 1);
            return false;
        }
        double change = change();
        if (!aimsAtValue() || change > ARMIJO * step * slope) {
            filter.add(infeasibility);
        }
        filter.move(change);
        blockedSearches = blockedByFilter ? blockedSearches + 1 : 0;
        if (blockedSearches == PATIENCE && resets++ < PATIENCE) {
            blockedSearches = 0;
            filter.clear();
        }
        shortSteps =
                length < SHORT_STEP && trial.infeasibility() > (1 - SHORT_STEP) * infeasibility ? shortSteps + 1 : 0;
        current.set(trial);
        step = length;
        return true;
    }
}
