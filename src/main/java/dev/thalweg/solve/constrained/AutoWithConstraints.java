package dev.thalweg.solve.constrained;

import dev.thalweg.solve.curvature.KktMatrix;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Verdict;
import dev.thalweg.solve.verdict.VerdictMessages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The default method under constraints. The {@link InteriorPoint} method proposes a point. Unless that has proved it a
 * minimum, the usual check looks for a way down on the augmented Lagrangian. The {@link MultiplierMethod} takes over
 * where the factors don't fit, or the steps get stuck.
 */
final class AutoWithConstraints {
    private static final int MOST_ATTEMPTS = 8;

    /** The check's penalties, in multiples of the largest curvature or multiplier. */
    private static final double PENALTY = 1e4;

    /** A way down counts if it gains parts of the value and of its unit, or moves an unknown by a part of its size. */
    private static final double MATERIAL_GAIN = 1e-9;

    private static final double MATERIAL_IN_UNITS = 1e-14;
    private static final double MATERIAL_MOVE = 1e-3;

    /** A value that has fallen below this many of its units has no limit. */
    private static final double BOTTOMLESS = 1e10;

    private final ConstrainedRun run;
    private final InnerMethod method;
    private final Optional<GradientTest> test;

    /** Where the next steps start. */
    private double[] point;

    private boolean isStuck;
    private boolean soughtFeasible;

    /** The best stationary point so far. */
    private @Nullable Ending proposed;

    AutoWithConstraints(ConstrainedRun run, InnerMethod method) {
        this.run = run;
        this.method = method;
        test = method.newTest();
        point = run.start();
    }

    Ending solve() {
        double[] values = run.newValues();
        double[] gradient = new double[point.length];
        Optional<double[]> finite = run.begin(point, values, gradient);
        if (finite.isEmpty()) {
            return run.notFinite(values);
        }
        point = finite.get();
        test.ifPresent(own -> own.begin(run.box(), finite.get(), gradient));
        if (!run.constraints().hasObjective() && run.isFeasible(point, values, Feasibility.AIM)) {
            return Ending.ofEquations(point, values);
        }
        run.budget().requireIteration();
        Constraints constraints = run.constraints();
        Optional<KktMatrix> matrix = constraints
                .tape()
                .flatMap(tape ->
                        KktMatrix.of(tape, constraints.count(), run.budget().supervision()));
        Optional<Ending> ending = matrix.flatMap(fitting -> byInteriorPoints(fitting, values, gradient));
        return ending.orElseGet(() -> {
            run.note(
                    matrix.isPresent()
                            ? "auto chose interior-point steps, then an augmented Lagrangian"
                            : "auto chose an augmented Lagrangian");
            return new MultiplierMethod(run, method).solve(point);
        });
    }

    /** Empty if the steps got stuck. */
    private Optional<Ending> byInteriorPoints(KktMatrix matrix, double[] values, double[] gradient) {
        run.note("auto chose interior-point steps");
        BitSet idle = idleUnknowns(matrix, gradient);
        Optional<Ending> ending = Optional.empty();
        for (int attempt = 0; attempt < MOST_ATTEMPTS && ending.isEmpty() && !isStuck; attempt++) {
            if (attempt > 0 && run.begin(point, values, gradient).isEmpty()) {
                break;
            }
            Scaling scaling = new Scaling(run, point, values, gradient);
            ScaledProblem problem = new ScaledProblem(run, matrix, scaling, idle, point);
            InteriorPoint steps = new InteriorPoint(problem, test, proposed != null);
            boolean mayBeSolved = attempt == 0 && run.isFeasible(point, values, Feasibility.TOLERANCE);
            Optional<InteriorPoint.End> confirmed = mayBeSolved ? steps.confirm(point, values) : Optional.empty();
            InteriorPoint.End end = confirmed.orElseGet(() -> steps.solve(point));
            ending = switch (end) {
                case MINIMUM, STATIONARY -> examine(problem, steps, end == InteriorPoint.End.MINIMUM);
                case INFEASIBLE -> seekFeasible(steps.current.point, scaling);
                case DIVERGING -> diverging(steps.current);
                case STUCK -> stuckAt(steps.current.point);
                case NOT_FINITE -> stuckAt(point);
            };
        }
        return ending;
    }

    private Optional<Ending> stuckAt(double[] next) {
        isStuck = true;
        point = next;
        return Optional.empty();
    }

    /** The barrier would carry an unknown that nothing depends on to the middle of its range. */
    private BitSet idleUnknowns(KktMatrix matrix, double[] gradient) {
        BitSet idle = matrix.absentUnknowns();
        for (int i = 0; i < gradient.length; i++) {
            idle.set(
                    i,
                    idle.get(i)
                            && gradient[i] == 0
                            && run.box().lower(i) < run.box().upper(i));
        }
        if (!idle.isEmpty()) {
            idle.and(run.target().structure().orElseThrow().unused(run.budget().supervision()));
        }
        return idle;
    }

    private Optional<Ending> seekFeasible(double[] from, Scaling scaling) {
        LeastViolation least = new LeastViolation(run, method, scaling);
        Optional<double[]> feasible = least.findFeasible(from);
        if (feasible.isEmpty() && !run.hasSeenFeasiblePoint()) {
            return Optional.of(least.giveUp());
        }
        if (feasible.isEmpty() || soughtFeasible) {
            return stuckAt(feasible.orElse(run.start()));
        }
        soughtFeasible = true;
        point = feasible.get();
        return Optional.empty();
    }

    private Optional<Ending> diverging(PrimalDual end) {
        if (!run.isFeasible(end.point, end.values, Math.sqrt(Feasibility.TOLERANCE))) {
            return stuckAt(run.start());
        }
        BitSet far = new BitSet();
        double largest = Norms.max(end.point);
        for (int i = 0; i < end.point.length; i++) {
            far.set(i, Math.abs(end.point[i]) >= largest / BOTTOMLESS);
        }
        return Optional.of(Ending.atBest(
                end.objective < -BOTTOMLESS ? Verdict.unbounded() : new VerdictMessages(run.target()).diverging(far)));
    }

    /** The verdict on a stationary point; empty if the steps should go on from a lower one. */
    private Optional<Ending> examine(ScaledProblem problem, InteriorPoint steps, boolean isProven) {
        PrimalDual end = steps.current;
        if (!run.constraints().hasObjective()) {
            return Optional.of(Ending.ofEquations(end.point, end.values));
        }
        List<String> drift = steps.drifting().isEmpty() || test.isPresent()
                ? List.of()
                : List.of(new VerdictMessages(run.target()).drifting(steps.drifting()));
        Ending ending = new Ending(
                Verdict.converged(Ending.describe(run, test), drift),
                end.point,
                end.values,
                problem.userMultipliers(end),
                Norms.max(problem.userGradient(end)));
        if (proposed != null && !isMaterial(proposed.values()[0] - end.values[0], end, problem)) {
            // The way down led back, so it was one of the penalties and not of the problem.
            return Optional.of(proposed);
        }
        return isProven || test.isPresent() || !drift.isEmpty() ? Optional.of(ending) : check(ending, problem, end);
    }

    private Optional<Ending> check(Ending ending, ScaledProblem problem, PrimalDual end) {
        AugmentedLagrangian lagrangian = new AugmentedLagrangian(run, 1, ending.multipliers(), penalties(problem, end));
        double value = lagrangian.value(end.point);
        Outcome checked = run.minimize(lagrangian, end.point, method.minimumCheck());
        proposed = ending.with(
                Verdict.converged(ending.verdict().message(), checked.verdict().warnings()));
        if (checked.value() < value
                && (isMaterial(value - checked.value(), end, problem) || isFar(checked.point(), end.point))) {
            point = checked.point();
            return Optional.empty();
        }
        return Optional.of(proposed);
    }

    private static double[] penalties(ScaledProblem problem, PrimalDual at) {
        double size = Math.max(
                problem.objectiveUnit(), Math.max(problem.matrix.largestCurvature(), Norms.max(at.multipliers)));
        double[] penalties = new double[at.multipliers.length];
        Arrays.setAll(
                penalties, i -> PENALTY * size * problem.factors[1 + i] * problem.factors[1 + i] / problem.factors[0]);
        return penalties;
    }

    private static boolean isMaterial(double gain, PrimalDual at, ScaledProblem problem) {
        return gain
                > MATERIAL_GAIN * Math.abs(at.values[0])
                        + MATERIAL_IN_UNITS * problem.objectiveUnit() / problem.factors[0];
    }

    private boolean isFar(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .anyMatch(i -> Math.abs(one[i] - other[i])
                        > MATERIAL_MOVE * Math.max(Math.abs(other[i]), Math.min(1, run.unit(i))));
    }
}
