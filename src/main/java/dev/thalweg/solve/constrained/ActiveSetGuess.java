package dev.thalweg.solve.constrained;

import dev.thalweg.solve.linalg.PlainKernels;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.Random;

/**
 * Which bounds are taken as active, and a Newton step that puts their variables on them.
 *
 * <p>The equations are singular where active constraints depend on each other, or where the minimum isn't unique. So an
 * active variable gets a large curvature in place of being fixed, and any other that has bounds a small one. Both come
 * from the interior point, which keeps multipliers and variables near the centre that it has found.
 */
final class ActiveSetGuess {
    /** The curvatures are those of the interior point, made more extreme by this factor. */
    private static final double SHARPNESS = 1e-6;

    /** Beside the objective's gradient, a multiplier of the wrong sign up to this size is rounding error. */
    private static final double ROUNDING = 1e-11;

    /** One of the right sign must exceed this to prove its bound active. */
    private static final double WEAK = 1e-8;

    /** The dependent rows' regularization is that of this μ. */
    private static final double BARRIER = 1e-9;

    /** The step, the multipliers' step, and the Lagrangian's gradient that is expected after them. */
    final double[] step;

    final double[] multiplierStep;
    final double[] slopesAfter;

    private final ScaledProblem problem;
    private final NewtonSystem system;
    private final PrimalDual at;

    /** By variable: -1 if it is active on its lower bound, 1 on its upper one, and otherwise 0. */
    private final int[] side;

    /** By variable: its multiplier over its distance at the interior point. */
    private final double[] natural;

    private final double[] slopes;
    private final double[] residual;
    private final double[] work;
    private final double[] product;

    /** Whether the variables that aren't active keep their multipliers and curvatures, and so stay inside. */
    private boolean keepsBarrier;

    ActiveSetGuess(ScaledProblem problem, NewtonSystem system, PrimalDual at) {
        this.problem = problem;
        this.system = system;
        this.at = at;
        side = new int[problem.size];
        natural = new double[problem.size];
        step = new double[problem.size];
        slopesAfter = new double[problem.size];
        slopes = new double[problem.size];
        work = new double[problem.size];
        product = new double[problem.size];
        multiplierStep = new double[at.residual.length];
        residual = new double[at.residual.length];
    }

    /**
     * As μ falls, the multiplier over the distance grows for an active bound and shrinks for any other (Tapia's
     * indicator). That test is free of units.
     *
     * @param earlier that ratio for the last μ; where it is 0, the present one is compared with 1
     * @param onlyTheSure whether to leave all that are in doubt to the barrier
     */
    void fromInterior(double[] earlier, boolean onlyTheSure) {
        keepsBarrier = onlyTheSure;
        for (int i = 0; i < side.length; i++) {
            double below = problem.hasLower(i) ? at.primal[i] - problem.lower[i] : Double.POSITIVE_INFINITY;
            double above = problem.hasUpper(i) ? problem.upper[i] - at.primal[i] : Double.POSITIVE_INFINITY;
            double distance = Math.min(below, above);
            double range = Math.min(1, problem.upper[i] - problem.lower[i]);
            natural[i] = (below < above ? at.lowerDual[i] : at.upperDual[i]) / distance;
            double neutral = 1 / (range * range);
            boolean grows = natural[i] > (earlier[i] > 0 ? earlier[i] : neutral) && distance < range / 4;
            side[i] = grows && (!onlyTheSure || distance < range * SHARPNESS * 10) ? (below < above ? -1 : 1) : 0;
        }
    }

    /** Holds the variables that lie on their bounds, but for rounding. */
    void fromBoundary() {
        keepsBarrier = false;
        for (int i = 0; i < side.length; i++) {
            side[i] = problem.isFixed(i)
                    ? 0
                    : at.primal[i] - problem.lower[i] <= ROUNDING
                            ? -1
                            : problem.upper[i] - at.primal[i] <= ROUNDING ? 1 : 0;
            natural[i] = side[i] == 0 ? SHARPNESS : 1 / SHARPNESS;
        }
    }

    /** The bound of a variable that is active, and for any other the value nearest to this one within its bounds. */
    double place(int variable, double value) {
        double lower = problem.lower[variable];
        double upper = problem.upper[variable];
        return side[variable] < 0 ? lower : side[variable] > 0 ? upper : Math.max(lower, Math.min(value, upper));
    }

    /** Finds a step that keeps all bounds and leaves the multipliers their signs, if so many revisions do. */
    boolean findStep(int revisions) {
        int lastChanges = Integer.MAX_VALUE;
        for (int round = 0; round <= revisions; round++) {
            if (!findAnyStep()) {
                return false;
            }
            int changes = revise();
            // Each revision costs a factorization, so they go on only while they may end within the limit.
            if (changes == 0 || changes > lastChanges || changes > Math.pow(8, revisions - round)) {
                return changes == 0;
            }
            lastChanges = changes;
        }
        return false;
    }

    /** Finds the step for the guess as it stands, and says whether it is finite. */
    boolean findAnyStep() {
        setCurvatures(SHARPNESS);
        return system.factor(BARRIER, 0) && solve();
    }

    /**
     * Caps an active variable's curvature, which among dependent constraints magnifies its multiplier's rounding error.
     */
    private void setCurvatures(double looseness) {
        double least = Math.max(1, problem.matrix.largestCurvature()) / SHARPNESS;
        for (int i = 0; i < side.length; i++) {
            system.curvature[i] = side[i] != 0
                    ? Math.max(least, Math.min(natural[i] / SHARPNESS, (at.lowerDual[i] + at.upperDual[i]) / ROUNDING))
                    : keepsBarrier ? natural[i] : Math.min(natural[i], 1) * looseness;
        }
    }

    /** The moves onto the bounds are known, so they go to the right-hand side, and the solve finds only the rest. */
    private boolean solve() {
        Arrays.setAll(step, i -> side[i] == 0 ? 0 : place(i, 0) - at.primal[i]);
        Arrays.fill(multiplierStep, 0);
        predict(slopes);
        for (int i = 0; i < side.length; i++) {
            slopes[i] += side[i] != 0 || keepsBarrier ? at.upperDual[i] - at.lowerDual[i] : 0;
        }
        if (!system.solve(slopes, residual)) {
            return false;
        }
        Arrays.setAll(step, i -> step[i] + system.primalStep[i]);
        System.arraycopy(system.multiplierStep, 0, multiplierStep, 0, multiplierStep.length);
        predict(slopesAfter);
        return true;
    }

    /** Stores the Lagrangian's gradient and the residual after the step, to first order. */
    private void predict(double[] gradient) {
        int unknowns = problem.unknowns;
        System.arraycopy(step, 0, work, 0, unknowns);
        System.arraycopy(multiplierStep, 0, work, unknowns, multiplierStep.length);
        problem.matrix.multiply(work, product);
        for (int i = 0; i < side.length; i++) {
            gradient[i] = at.slopes[i] + (i < unknowns ? product[i] : -work[i]);
            if (i >= unknowns) {
                residual[i - unknowns] = at.residual[i - unknowns] + product[i] - step[i];
            }
        }
    }

    /** Holds the variables that cross a bound, releases those that pull away from theirs, and returns their number. */
    private int revise() {
        double rounding = ROUNDING * gradientSize();
        int changes = 0;
        for (int i = 0; i < side.length; i++) {
            double to = at.primal[i] + step[i];
            double beyond = problem.isFixed(i) ? 0 : to - place(i, to);
            int revised = side[i] != 0
                    ? (side[i] * slopesAfter[i] > rounding ? 0 : side[i])
                    : Math.abs(beyond) > Feasibility.AIM * Math.max(1, Math.abs(to)) ? (int) Math.signum(beyond) : 0;
            changes += revised == side[i] ? 0 : 1;
            side[i] = revised;
        }
        return changes;
    }

    private double gradientSize() {
        return Math.max(problem.objectiveUnit(), Norms.max(at.gradient));
    }

    /** How much the step could change the objective. */
    double gain() {
        double gain = 0;
        for (int i = 0; i < side.length; i++) {
            gain += side[i] == 0 && !problem.isFixed(i) ? slopes[i] * step[i] : 0;
        }
        return Math.abs(gain) + Math.abs(PlainKernels.dot(multiplierStep, at.residual, multiplierStep.length));
    }

    /**
     * Gives the point the multipliers that the step leads to. Those of inactive bounds become 0, with their slacks'.
     */
    void moveMultipliers(boolean isFinal) {
        boolean keepsAll = keepsBarrier && !isFinal;
        for (int i = 0; i < side.length; i++) {
            double dual = keepsAll || side[i] * slopesAfter[i] < 0 ? slopesAfter[i] : 0;
            at.lowerDual[i] = Math.max(0, dual);
            at.upperDual[i] = Math.max(0, -dual);
            if (i >= problem.unknowns) {
                at.multipliers[i - problem.unknowns] = problem.isFixed(i) ? -slopesAfter[i] : 0 - dual;
            }
        }
    }

    /**
     * Where active constraints depend on each other, many multipliers fit, and an interior point drives some far out.
     * This finds the step to small ones, if their signs are right.
     */
    void preferSmallMultipliers() {
        PrimalDual before = new PrimalDual(problem);
        before.set(at);
        int[] sides = side.clone();
        for (int i = 0; i < problem.unknowns; i++) {
            at.lowerDual[i] *= side[i] == 0 ? 1 : 0;
            at.upperDual[i] *= side[i] == 0 ? 1 : 0;
        }
        boolean fits = solve() && revise() == 0;
        System.arraycopy(sides, 0, side, 0, side.length);
        if (fits) {
            moveMultipliers(false);
            problem.updateSlopes(at, 1);
        } else {
            at.set(before);
        }
        solve();
    }

    /**
     * Finds Newton's own step, with only the bounds active whose multipliers are clearly positive. False unless the
     * Hessian is positive definite along those and the equations.
     */
    boolean findStrictStep() {
        double weak = WEAK * gradientSize();
        for (int i = 0; i < side.length; i++) {
            side[i] = keepsBarrier || -side[i] * slopesAfter[i] > weak ? side[i] : 0;
        }
        setCurvatures(0);
        return system.factorWith(0, system.dualShift()) && solve();
    }

    /**
     * After {@link #findStrictStep}: whether the Hessian is at least positive semidefinite, up to rounding, and each
     * unknown that isn't active has some part in it or in the balance of the gradient.
     */
    boolean isSemidefiniteWithoutPlateau() {
        Random random = new Random(1);
        for (int i = 0; i < side.length; i++) {
            work[i] = (1 + random.nextDouble()) * (i < problem.unknowns ? 1 : at.multipliers[i - problem.unknowns]);
        }
        problem.matrix.multiply(work, product);
        for (int i = 0; i < problem.unknowns; i++) {
            if (side[i] == 0 && !problem.isFixed(i) && Math.abs(product[i]) <= ROUNDING * gradientSize()) {
                return false;
            }
        }
        return system.factorWith(
                WEAK * Math.max(gradientSize(), problem.matrix.largestCurvature()), system.dualShift());
    }
}
