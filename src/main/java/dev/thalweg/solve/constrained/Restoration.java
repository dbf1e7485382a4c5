package dev.thalweg.solve.constrained;

import dev.thalweg.solve.linalg.PlainKernels;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;

/**
 * Looks for a less infeasible point that the filter accepts, where the line search has found none. It minimizes ‖c -
 * s‖² inside the bounds, by damped Newton steps on a barrier function of its own. Unlike the 1-norm that Wächter and
 * Biegler take, squares need no further variables.
 */
final class Restoration {
    private static final double REQUIRED_FALL = 0.9;
    private static final double ARMIJO = 1e-4;
    private static final double SHORTEST_STEP = 1e-10;
    private static final int MOST_STEPS = 200;

    /** The barrier at first accounts for this share of the squares, and in the end for that. */
    private static final double FIRST_SHARE = 0.1;

    private static final double LAST_SHARE = 1e-7;

    private final ScaledProblem problem;
    private final PrimalDual current;
    private final PrimalDual trial;
    private final NewtonSystem system;
    private final Barrier barrier;
    private final double[] slopes;
    private final double[] noResidual;

    /** The squares are divided by twice this, so that the multipliers are at most 1 at first. */
    private final double scale;

    private double damping = 1e-4;

    /** Gauss-Newton steps serve until they gain little. Then the constraints' curvature counts too. */
    private boolean usesCurvature;

    Restoration(ScaledProblem problem, PrimalDual current) {
        this.problem = problem;
        this.current = current;
        trial = new PrimalDual(problem);
        system = new NewtonSystem(problem);
        slopes = new double[problem.size];
        noResidual = new double[current.residual.length];
        scale = Norms.max(current.residual);
        barrier = new Barrier(problem, FIRST_SHARE * squares(current) / Math.max(1, problem.bounds));
    }

    private double squares(PrimalDual at) {
        double total = 0;
        for (double residual : at.residual) {
            total += residual * residual;
        }
        return total / (2 * scale);
    }

    /** Moves the current point, and says whether the main iteration can go on from it. */
    boolean restore(Filter filter, Barrier main) {
        double infeasibility = current.infeasibility();
        filter.add(infeasibility);
        barrier.setDuals(current, distance -> barrier.weight / distance);
        for (int count = 0; count < MOST_STEPS && scale > 0 && linearize(); count++) {
            problem.run.budget().requireIteration();
            double before = squares(current);
            double step = search();
            if (step > 0) {
                filter.move(trial.objective - current.objective + main.change(current.primal, trial.primal));
                current.set(trial);
                problem.advance(current, step);
                if (current.infeasibility() <= REQUIRED_FALL * infeasibility
                        && filter.accepts(current.infeasibility(), 0)) {
                    return true;
                }
            }
            double gain = before - squares(current);
            double share = barrier.weight * Math.max(1, problem.bounds);
            if (gain <= Math.max(FIRST_SHARE * share, LAST_SHARE * before)
                    && usesCurvature
                    && (step == 0 || share <= LAST_SHARE * before)) {
                return false;
            }
            usesCurvature |= gain <= FIRST_SHARE * before;
            barrier.weight = Math.min(
                    barrier.weight / (gain <= share ? 10 : 1),
                    FIRST_SHARE * squares(current) / Math.max(1, problem.bounds));
        }
        return false;
    }

    /** Sets the slopes of the squares, and factors their Hessian. */
    private boolean linearize() {
        Arrays.setAll(current.multipliers, i -> usesCurvature ? current.residual[i] / scale : 0);
        boolean finite = problem.assemble(current, 0);
        Arrays.setAll(current.multipliers, i -> current.residual[i] / scale);
        problem.updateSlopes(current, 0);
        barrier.curvature(current, system.curvature);
        for (int i = 0; i < problem.unknowns; i++) {
            double size = Math.max(1, Math.abs(current.primal[i]));
            system.curvature[i] += damping * squares(current) / (size * size);
        }
        return finite && system.factor(0, scale);
    }

    /** Sets the trial to a step that lowers the barrier function, and returns its length; 0 if there is none. */
    private double search() {
        System.arraycopy(current.slopes, 0, slopes, 0, slopes.length);
        barrier.addSlopes(current, slopes);
        if (!system.solve(slopes, noResidual)) {
            return 0;
        }
        double[] direction = system.primalStep;
        double slope = PlainKernels.dot(slopes, direction, slopes.length);
        double longest = barrier.longestStep(current, direction);
        trial.set(current);
        for (double step = longest; step > SHORTEST_STEP * longest && slope < 0; step /= 2) {
            barrier.move(current, direction, step, trial);
            if (problem.evaluate(trial)
                    && squares(trial) - squares(current) + barrier.change(current.primal, trial.primal)
                            <= ARMIJO * step * slope) {
                barrier.moveDuals(current, direction, trial);
                damping *= step == longest ? 0.1 : Math.min(1e3, 4 * longest / step);
                return step;
            }
        }
        return 0;
    }
}
