package dev.thalweg.solve.constrained;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Ends the interior-point method on its active set. It guesses which bounds are active, puts their variables exactly on
 * them, and takes Newton's steps on the equations that remain. A guess that the first step refutes costs no iteration.
 */
final class ActiveSetSteps {
    private static final int FEW_REVISIONS = 2;
    private static final int MANY_REVISIONS = 10;
    private static final int MOST_STEPS = 100;
    private static final int MOST_CORRECTIONS = 3;

    /** Steps go on while each is at most this part of the last. */
    private static final double CONTRACTION = 0.9;

    /** A step of this part of each unknown is negligible, and one of that part leaves the digits that are reported. */
    private static final double NEGLIGIBLE = 1e-9;

    private static final double RESOLVED = 1e-6;

    /** A gain is negligible below this part of the value plus that part of the objective's unit. */
    private static final double NO_GAIN = 1e-15;

    private static final double NO_GAIN_IN_UNITS = 1e-18;

    /** Once the steps no longer contract, so many times as much will do. */
    private static final double LENIENCE = 1e5;

    /** An unknown drifts if it has grown by this factor, and Newton's step would add that part to it for no gain. */
    private static final double GROWN = 4;

    private static final double GROWING = 1e-3;

    /** Steps toward an inflection shrink too, but none cuts the gain by this factor. */
    private static final double FAST = 100;

    /**
     * Among more than so many unknowns, a singular Hessian most likely has a symmetry, and penalties would have to be
     * too large to show anything else. There a semidefinite one will do.
     */
    private static final int FEW_UNKNOWNS = 100;

    private final ScaledProblem problem;
    private final ConstrainedRun run;
    private final NewtonSystem system;
    private final Optional<GradientTest> test;
    private final PrimalDual at;
    private final ActiveSetGuess guess;
    private final BitSet drifting = new BitSet();
    private boolean convergedFast;

    /** The barrier's curvatures at the last solution of a barrier problem. */
    final double[] earlier;

    ActiveSetSteps(ScaledProblem problem, NewtonSystem system, Optional<GradientTest> test) {
        this.problem = problem;
        this.system = system;
        this.test = test;
        run = problem.run;
        at = new PrimalDual(problem);
        guess = new ActiveSetGuess(problem, system, at);
        earlier = new double[problem.size];
    }

    /** The unknowns that the last step would still have carried outward. */
    BitSet drifting() {
        return drifting;
    }

    /**
     * If the steps converge, it moves the interior point to their end. Otherwise it leaves all as it was.
     *
     * @param isLastTry whether the barrier is too small to matter, so that bounds in doubt may be left to it
     */
    Optional<InteriorPoint.End> from(PrimalDual interior, boolean isLastTry) {
        Optional<InteriorPoint.End> end = from(interior, false, isLastTry ? MANY_REVISIONS : FEW_REVISIONS);
        return end.isEmpty() && isLastTry ? from(interior, true, MANY_REVISIONS) : end;
    }

    private Optional<InteriorPoint.End> from(PrimalDual interior, boolean onlyTheSure, int revisions) {
        at.set(interior);
        guess.fromInterior(earlier, onlyTheSure);
        long iterations = run.budget().iterations();
        if (converge(revisions)) {
            return Optional.of(conclude(interior));
        }
        if (run.budget().iterations() > iterations || !Arrays.equals(at.primal, interior.primal)) {
            problem.assemble(interior, 1);
        }
        return Optional.empty();
    }

    /**
     * The end at a point on its bounds that is stationary already, as the result of an earlier solve is. An interior
     * start would lose it.
     */
    Optional<InteriorPoint.End> confirm(PrimalDual start) {
        at.set(start);
        guess.fromBoundary();
        if (!guess.findAnyStep()) {
            return Optional.empty();
        }
        // That step lacked the constraints' curvature, so it gave only the multipliers.
        guess.moveMultipliers(false);
        boolean converges = problem.assemble(at, 1)
                && guess.findStep(0)
                && system.shift() == 0
                && isStepWithin(RESOLVED, 1)
                && converge(0);
        return converges ? Optional.of(conclude(start)) : Optional.empty();
    }

    private boolean converge(int revisions) {
        double before = Double.POSITIVE_INFINITY;
        double gainBefore = 0;
        for (int count = 0; count < MOST_STEPS && guess.findStep(revisions); count++) {
            double length = Norms.max(guess.step);
            boolean contracts = length <= CONTRACTION * before && length > 0;
            if (isFinal(contracts ? 1 : LENIENCE)) {
                convergedFast = FAST * guess.gain() <= gainBefore;
                return true;
            }
            gainBefore = guess.gain();
            if (!contracts || !move()) {
                return false;
            }
            before = length;
            system.expectSmallerShift();
        }
        return false;
    }

    /** Whether the step moves no unknown by more than a part of its size, or of so many of its unit. */
    private boolean isStepWithin(double part, double units) {
        for (int i = 0; i < problem.unknowns; i++) {
            double size = Math.max(run.size(i, at.point[i]), units * Math.min(1, run.unit(i)));
            if (!(Math.abs(guess.step[i]) * run.unit(i) <= part * size)) {
                return false;
            }
        }
        return true;
    }

    private boolean isFinal(double lenience) {
        for (int i = 0; i < problem.size; i++) {
            if (at.primal[i] != guess.place(i, at.primal[i])) {
                return false;
            }
        }
        double slight = NO_GAIN * Math.abs(at.objective) + NO_GAIN_IN_UNITS * problem.objectiveUnit();
        return guess.gain() <= slight * (isStepWithin(NEGLIGIBLE, 0) ? LENIENCE * LENIENCE : lenience)
                && residualsHold(Math.min(Feasibility.TOLERANCE, lenience * Feasibility.AIM))
                && test.map(this::meets).orElse(true);
    }

    private boolean residualsHold(double part) {
        run.measureNear(at.point, at.values);
        for (int i = 0; i < at.residual.length; i++) {
            double factor = problem.factors[1 + i];
            double allowed = run.feasibility().allowance(i, at.primal[problem.unknowns + i] / factor, part);
            if (!(Math.abs(at.residual[i]) <= factor * allowed)) {
                return false;
            }
        }
        return true;
    }

    private boolean meets(GradientTest own) {
        PrimalDual before = new PrimalDual(problem);
        before.set(at);
        takeFinalMultipliers();
        boolean holds = own.holds(problem.userGradient(at));
        at.set(before);
        return holds;
    }

    /** The bounds' multipliers become what projects the Lagrangian's gradient. */
    private void takeFinalMultipliers() {
        guess.moveMultipliers(true);
        problem.updateSlopes(at, 1);
        for (int i = 0; i < problem.unknowns; i++) {
            at.lowerDual[i] = at.primal[i] == problem.lower[i] ? Math.max(0, at.slopes[i]) : 0;
            at.upperDual[i] = at.primal[i] == problem.upper[i] ? Math.max(0, -at.slopes[i]) : 0;
        }
    }

    /** Takes the step and a second-order correction, and says whether all is finite there. */
    private boolean move() {
        run.budget().requireIteration();
        guess.moveMultipliers(false);
        if (!moveBy(guess.step)) {
            return false;
        }
        if (!correct() || !problem.differentiate(at)) {
            return false;
        }
        problem.advance(at, 1);
        return true;
    }

    /** Removes the residual with the factors at hand, while that is quick. Says whether the values are finite. */
    private boolean correct() {
        double[] level = new double[problem.size];
        double longest = Math.max(Norms.max(guess.step), NEGLIGIBLE);
        double before = Double.POSITIVE_INFINITY;
        for (int count = 0;
                count < MOST_CORRECTIONS && at.infeasibility() > 0 && at.infeasibility() < before / FAST;
                count++) {
            before = at.infeasibility();
            if (system.solve(level, at.residual)
                    && Norms.max(system.primalStep) < longest
                    && !moveBy(system.primalStep)) {
                return false;
            }
        }
        return true;
    }

    /** A variable that has come down to the rounding error of its earlier values becomes 0. */
    private boolean moveBy(double[] move) {
        for (int i = 0; i < problem.size; i++) {
            double to = at.primal[i] + move[i];
            at.primal[i] = guess.place(i, Math.abs(to) <= 4 * RoundOff.EPSILON * problem.largest[i] ? 0 : to);
        }
        boolean finite = problem.evaluate(at);
        for (int i = problem.unknowns; i < problem.size; i++) {
            at.primal[i] = guess.place(i, problem.scaledValue(at, i));
        }
        problem.updateResiduals(at);
        return finite;
    }

    /**
     * The point is a strict minimum if the Hessian is positive definite along the active constraints and Newton's step
     * is negligible. In a linear problem any stationary point is a minimum.
     */
    private InteriorPoint.End conclude(PrimalDual result) {
        guess.preferSmallMultipliers();
        takeFinalMultipliers();
        result.set(at);
        if (problem.matrix.isLinear() && !run.isPiecewise()) {
            return InteriorPoint.End.MINIMUM;
        }
        guess.moveMultipliers(false);
        problem.updateSlopes(at, 1);
        boolean regular = guess.findStrictStep();
        drifting.clear();
        for (int i = 0; i < problem.unknowns && regular; i++) {
            drifting.set(
                    i,
                    Double.isInfinite(guess.step[i] > 0 ? problem.upper[i] : problem.lower[i])
                            && guess.step[i] / at.primal[i] > GROWING
                            && Math.abs(at.point[i]) > GROWN * Math.max(Math.abs(run.start()[i]), run.unit(i)));
        }
        boolean isProven = (regular && (convergedFast ? isStepWithin(RESOLVED, 1) : isStepWithin(Feasibility.AIM, 0)))
                || (problem.unknowns > FEW_UNKNOWNS
                        && convergedFast
                        && drifting.isEmpty()
                        && guess.isSemidefiniteWithoutPlateau());
        return isProven && problem.matrix.isComplete() ? InteriorPoint.End.MINIMUM : InteriorPoint.End.STATIONARY;
    }
}
