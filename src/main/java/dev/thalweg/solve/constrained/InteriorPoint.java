package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The primal-dual interior-point method of Wächter and Biegler (Math. Program. 106, 2006). It departs from theirs in
 * its {@link Scaling} and its {@link Restoration}, in that it relaxes no bound, and in that it ends on the active set.
 */
final class InteriorPoint {
    /** How it ends. */
    enum End {
        /** The point meets the sufficient conditions for a minimum. */
        MINIMUM,
        /** It is feasible and stationary, as far as can be told. */
        STATIONARY,
        /** The violation can't be lowered from here. */
        INFEASIBLE,
        DIVERGING,
        STUCK,
        /** No point inside the bounds near the start is finite. */
        NOT_FINITE
    }

    private static final double COLD_BARRIER = 0.1;
    private static final double COLD_PUSH = 1e-2;

    /** The first μ is less where there are more bounds than this for each unit of the gradient's 1-norm. */
    private static final double BOUNDS_A_SLOPE = 10;

    /** A start that is near a minimum stays near it. */
    private static final double WARM_BARRIER = 1e-6;

    /** μ ends at this, or where μ times the number of bounds, which is what it may cost of the value, is that. */
    private static final double LEAST_BARRIER = 1e-13;

    private static final double LEAST_GAP = 1e-9;

    /** From this μ down, each barrier problem that is solved proposes an active set. */
    private static final double BARRIER_OF_A_GUESS = 0.003;

    /**
     * μ falls to μ^1.5, and at least to a fifth. Among many bounds some always change sides, and a long fall would cut
     * every step short. So the factor is at least that much for each bound, up to a twentieth.
     */
    private static final double SLOWEST_FALL = 0.2;

    private static final double FALL_A_BOUND = 1e-4;
    private static final double FALL_AMONG_MANY = 0.05;

    /** A barrier problem is solved once its error is at most so many μ. */
    private static final double SOLVED = 10;

    /** Errors in the dual are relative to the mean multiplier once that exceeds this. */
    private static final double LARGE_MULTIPLIER = 100;

    private static final double LARGEST_FIRST_MULTIPLIER = 1e3;

    /**
     * The least δc, in multiples of μ. An equation that pins a variable to its bound leaves no interior, and its
     * multiplier would grow without limit. This keeps it near √(μ/δc).
     */
    private static final double DUAL_SHIFT = 1e-8;

    /**
     * δc must stay below the square of the Jacobian's least singular value, which is about 1/m for a differential
     * equation in m steps. So beyond this many constraints it falls with the square of their number.
     */
    private static final double MANY_CONSTRAINTS = 1000;

    private static final double FAR = 1e20;
    private static final int MOST_STEPS_A_BARRIER = 1000;

    final PrimalDual current;
    private final ScaledProblem problem;
    private final ConstrainedRun run;
    private final Barrier barrier;
    private final NewtonSystem system;
    private final ActiveSetSteps finish;
    private final boolean warm;
    private double firstBarrier;

    InteriorPoint(ScaledProblem problem, Optional<GradientTest> test, boolean warm) {
        this.problem = problem;
        this.warm = warm;
        run = problem.run;
        current = new PrimalDual(problem);
        barrier = new Barrier(problem, warm ? WARM_BARRIER : COLD_BARRIER);
        system = new NewtonSystem(problem);
        finish = new ActiveSetSteps(problem, system, test);
    }

    /** The unknowns that the last steps were still carrying outward. */
    BitSet drifting() {
        return finish.drifting();
    }

    /** The end if a feasible point is stationary as it stands. It is then the current one. */
    Optional<End> confirm(double[] point, double[] values) {
        System.arraycopy(point, 0, current.point, 0, point.length);
        System.arraycopy(values, 0, current.values, 0, values.length);
        for (int i = 0; i < problem.size; i++) {
            current.primal[i] =
                    i < point.length ? point[i] / run.unit(i) : nearestSide(i, problem.scaledValue(current, i));
        }
        problem.updateResiduals(current);
        return problem.differentiate(current) ? finish.confirm(current) : Optional.empty();
    }

    /** The bound that a slack is on but for rounding, or else its value. */
    private double nearestSide(int slack, double value) {
        double side = value - problem.lower[slack] < problem.upper[slack] - value
                ? problem.lower[slack]
                : problem.upper[slack];
        double factor = problem.factors[1 + slack - problem.unknowns];
        double allowed = run.feasibility().allowance(slack - problem.unknowns, value / factor, Feasibility.TOLERANCE);
        return Math.abs(value - side) <= factor * allowed ? side : value;
    }

    /** Takes a point a little inside its bounds as the start, and says whether all is finite there. */
    private boolean begin(double[] point) {
        for (double push = warm ? WARM_BARRIER : COLD_PUSH; push > WARM_BARRIER * WARM_BARRIER; push *= COLD_PUSH) {
            for (int i = 0; i < point.length; i++) {
                current.primal[i] = barrier.inside(i, point[i] / run.unit(i), push);
            }
            Arrays.fill(current.multipliers, 0);
            if (problem.evaluate(current) && problem.differentiate(current)) {
                for (int i = point.length; i < problem.size; i++) {
                    current.primal[i] = barrier.inside(i, problem.scaledValue(current, i), push);
                }
                problem.updateResiduals(current);
                double share = Math.min(
                        1, BOUNDS_A_SLOPE * Math.max(1, Norms.sum(current.gradient)) / Math.max(1, problem.bounds));
                barrier.weight *= share;
                firstBarrier = COLD_BARRIER * share;
                barrier.setDuals(current, distance -> warm ? barrier.weight / distance : share);
                estimateMultipliers();
                return true;
            }
        }
        return false;
    }

    /** Takes those that fit the gradient best, unless they are large. */
    private void estimateMultipliers() {
        problem.assemble(current, 0);
        double[] slopes = new double[problem.size];
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = (i < problem.unknowns ? current.gradient[i] : 0) - current.lowerDual[i] + current.upperDual[i];
        }
        Arrays.fill(system.curvature, 1);
        if (run.constraints().hasObjective()
                && system.factor(1, 0)
                && system.solve(slopes, new double[current.residual.length])
                && Norms.max(system.multiplierStep) <= LARGEST_FIRST_MULTIPLIER) {
            System.arraycopy(system.multiplierStep, 0, current.multipliers, 0, current.multipliers.length);
        }
        problem.assemble(current, 1);
    }

    End solve(double[] start) {
        if (!begin(start)) {
            return End.NOT_FINITE;
        }
        FilterLineSearch search = new FilterLineSearch(problem, barrier, system, current);
        for (int steps = 0; steps < MOST_STEPS_A_BARRIER; steps++) {
            if (!run.constraints().hasObjective() && run.isFeasible(current.point, current.values, Feasibility.AIM)) {
                return End.MINIMUM;
            }
            if (search.hasSettled() || isBarrierSolved()) {
                Optional<End> end = lowerBarrier();
                if (end.isPresent()) {
                    return end.get();
                }
                search.filter.clear();
                steps = 0;
            }
            Optional<End> end = step(search);
            if (end.isPresent()) {
                return end.get();
            }
        }
        return End.STUCK;
    }

    private Optional<End> step(FilterLineSearch search) {
        run.budget().requireIteration();
        barrier.curvature(current, system.curvature);
        double dualShift =
                DUAL_SHIFT * barrier.weight * Math.pow(Math.min(1, MANY_CONSTRAINTS / current.residual.length), 2);
        if (!search.isCrawling() && system.factor(barrier.weight, dualShift) && search.search()) {
            problem.advance(current, search.step());
            return Norms.max(current.primal) > FAR || current.objective < -FAR * FAR
                    ? Optional.of(End.DIVERGING)
                    : Optional.empty();
        }
        if (Norms.max(current.residual) <= Feasibility.TOLERANCE * Math.max(1, Norms.max(current.primal))
                && run.isFeasible(current.point, current.values, Feasibility.TOLERANCE)) {
            // Rounding errors hide what is left of this barrier problem.
            search.filter.clear();
            return lowerBarrier();
        }
        if (!new Restoration(problem, current).restore(search.filter, barrier)) {
            return Optional.of(End.INFEASIBLE);
        }
        barrier.setDuals(current, distance -> Math.min(barrier.weight / distance, LARGEST_FIRST_MULTIPLIER));
        Arrays.fill(current.multipliers, 0);
        return problem.differentiate(current) ? Optional.empty() : Optional.of(End.STUCK);
    }

    /** Their equation 5. */
    private boolean isBarrierSolved() {
        double duals = Norms.sum(current.lowerDual) + Norms.sum(current.upperDual);
        double meanDual = duals / Math.max(1, problem.bounds);
        double mean = (duals + Norms.sum(current.multipliers)) / (problem.bounds + current.multipliers.length);
        double dualError = 0;
        for (int i = 0; i < problem.size; i++) {
            double error = current.slopes[i] - current.lowerDual[i] + current.upperDual[i];
            dualError = problem.isFixed(i) ? dualError : Math.max(dualError, Math.abs(error));
        }
        double allowed = SOLVED * barrier.weight;
        return Norms.max(current.residual) <= allowed
                && dualError <= allowed * Math.max(1, mean / LARGE_MULTIPLIER)
                && barrier.complementarityError(current) <= allowed * Math.max(1, meanDual / LARGE_MULTIPLIER);
    }

    /** Tries to finish on the active set. If that fails, it lowers μ, as long as there is a lower one. */
    private Optional<End> lowerBarrier() {
        double least = Math.min(LEAST_BARRIER, LEAST_GAP / problem.bounds) * problem.objectiveUnit();
        double solved = barrier.weight;
        boolean isLast = solved <= least;
        do {
            double factor = Math.min(SLOWEST_FALL, Math.sqrt(barrier.weight));
            barrier.weight = Math.max(
                    least, barrier.weight * Math.max(factor, Math.min(FALL_AMONG_MANY, problem.bounds * FALL_A_BOUND)));
        } while (barrier.weight > least && isBarrierSolved());
        boolean guesses = barrier.weight / firstBarrier * COLD_BARRIER
                <= (system.shift() > 0 ? BARRIER_OF_A_GUESS * BARRIER_OF_A_GUESS : BARRIER_OF_A_GUESS);
        Optional<End> end = guesses ? finish.from(current, isLast) : Optional.empty();
        barrier.curvature(current, finish.earlier);
        return isLast ? end.or(() -> Optional.of(End.STUCK)) : end;
    }
}
