package dev.thalweg.solve.constrained;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Reason;
import dev.thalweg.solve.run.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Minimizes an {@link AugmentedLagrangian} by any method, moves its multipliers, and raises its penalties where that
 * gains too little (Birgin and Martínez, Practical Augmented Lagrangian Methods, 2014). It needs no matrix.
 */
final class MultiplierMethod {
    private static final double FIRST_PENALTY = 10;
    private static final double PENALTY_WHEN_FEASIBLE = 1e3;
    private static final double GROWTH = 10;

    /** The penalties stay as they are if the residual falls to this part. */
    private static final double ENOUGH_FALL = 0.25;

    /** Each subproblem lowers its gradient to this part, and the first to that of the objective's at the start. */
    private static final double REDUCTION = 0.1;

    private static final double FIRST_TOLERANCE = 1e-3;

    /** After so many rises in a row that leave that part of the residual, the constraints may be in conflict. */
    private static final int MOST_IDLE_RISES = 4;

    private static final double IDLE = 0.9;

    /** A subproblem is cut short after so many steps, and the next then gets twice as many. */
    private static final int FIRST_STEPS = 200;

    /** A subproblem that ends this many times as infeasible as it began, and as its scale, had too weak a penalty. */
    private static final double ESCAPE = 10;

    private static final int MOST_ROUNDS = 100;
    private static final int MOST_FRUITLESS_ROUNDS = 4;

    /** Without a stopping test, subproblems get the one that is free of units from this tolerance down. */
    private static final double FINE = 1e-7;

    private final ConstrainedRun run;
    private final InnerMethod method;
    private final Optional<GradientTest> test;
    private final int count;

    MultiplierMethod(ConstrainedRun run, InnerMethod method) {
        this.run = run;
        this.method = method;
        test = method.newTest();
        count = run.constraints().count();
    }

    Ending solve(double[] start) {
        double[] values = run.newValues();
        double[] gradient = new double[start.length];
        Optional<double[]> finite = run.begin(start, values, gradient);
        if (finite.isEmpty()) {
            return run.notFinite(values);
        }
        test.ifPresent(own -> own.begin(run.box(), finite.get(), gradient));
        return new Rounds(finite.get(), values, new Scaling(run, finite.get(), values, gradient)).solve();
    }

    private final class Rounds {
        private final Scaling scaling;
        private final AugmentedLagrangian lagrangian;
        private double[] point;
        private double[] values;
        private double tolerance;
        private double residual = Double.POSITIVE_INFINITY;
        private long mostSteps = FIRST_STEPS;
        private int idleRises;
        private int fruitlessRounds;
        private boolean soughtFeasible;

        Rounds(double[] point, double[] values, Scaling scaling) {
            this.point = point;
            this.values = values;
            this.scaling = scaling;
            lagrangian = new AugmentedLagrangian(run, 1, new double[count], new double[count]);
            setPenalties(FIRST_PENALTY);
            tolerance = FIRST_TOLERANCE * scaling.norms[0];
        }

        Ending solve() {
            Optional<Ending> ending = Optional.empty();
            for (int round = 0; round < MOST_ROUNDS && ending.isEmpty(); round++) {
                ending = round();
            }
            return ending.orElseGet(this::giveUp);
        }

        private Driver driver() {
            double goal = Math.max(tolerance, test.map(GradientTest::limit).orElse(0.0));
            if (test.isEmpty() && tolerance <= FINE * scaling.norms[0]) {
                return method.asChosen();
            }
            return inner -> {
                inner.limitSteps(mostSteps);
                return method.toTolerance(
                                Math.min(goal, REDUCTION * inner.iterate().gradientNorm()))
                        .drive(inner);
            };
        }

        private Optional<Ending> round() {
            long iterations = run.budget().iterations();
            Outcome outcome = run.minimize(lagrangian, point, driver());
            boolean wasCut = run.budget().iterations() - iterations >= mostSteps;
            double[] reached = lagrangian.valuesAt(outcome.point()).clone();
            Verdict verdict = outcome.verdict();
            if (verdict.status() == Status.NOT_FINITE) {
                return Optional.of(giveUp());
            }
            boolean diverges =
                    verdict.status() == Status.UNBOUNDED || verdict.reason().equals(Optional.of(Reason.DIVERGING));
            if (diverges && run.isFeasible(outcome.point(), reached, Math.sqrt(Feasibility.TOLERANCE))) {
                return Optional.of(Ending.atBest(verdict));
            }
            if (diverges || scaledViolation(reached) > ESCAPE * Math.max(1, scaledViolation(values))) {
                raisePenalties();
                return Optional.empty();
            }
            point = outcome.point();
            values = reached;
            return update(outcome, wasCut);
        }

        /** Moves the multipliers, and sets the next subproblem's tolerance and penalties, unless this was the last. */
        private Optional<Ending> update(Outcome outcome, boolean wasCut) {
            Verdict verdict = outcome.verdict();
            boolean isFine = tolerance <= FINE * scaling.norms[0];
            run.measureNear(point, values);
            double before = residual;
            boolean holds = measureResidual();
            boolean gains = residual <= ENOUGH_FALL * before;
            lagrangian.updateMultipliers(point);
            mostSteps *= wasCut ? 2 : 1;
            tolerance *= wasCut ? 1 : REDUCTION;
            if (holds
                    && (!run.constraints().hasObjective()
                            || (test.isPresent() ? meetsTest() : isFine && verdict.status() == Status.CONVERGED))) {
                return Optional.of(converged(outcome));
            }
            fruitlessRounds =
                    verdict.status() == Status.STALLED && !wasCut && (holds || !gains) ? fruitlessRounds + 1 : 0;
            if (fruitlessRounds >= MOST_FRUITLESS_ROUNDS && run.feasibility().holds(values, Feasibility.TOLERANCE)) {
                return Optional.of(new Ending(verdict, point, values, lagrangian.multipliers, outcome.gradientNorm()));
            }
            if (!gains && !holds && !wasCut) {
                raisePenalties();
            }
            idleRises = !holds && residual > IDLE * before ? idleRises + 1 : 0;
            return idleRises >= MOST_IDLE_RISES ? seekFeasible() : Optional.empty();
        }

        /**
         * Measures how far each constraint is from the side that it is pulled to, or whether one that is left alone had
         * a multiplier. Says whether all are near enough: within the tolerance, and within the test's own limit.
         */
        private boolean measureResidual() {
            double limit = test.map(GradientTest::limit).orElse(Double.POSITIVE_INFINITY);
            boolean holds = true;
            residual = 0;
            for (int i = 0; i < count; i++) {
                double side = lagrangian.pullingSide(i, values[1 + i]);
                if (!Double.isNaN(side)) {
                    double distance = Math.abs(values[1 + i] - side);
                    Feasibility feasibility = run.feasibility();
                    residual = Math.max(residual, distance / scaling.norms[1 + i]);
                    holds &= distance <= feasibility.allowance(i, side, Feasibility.TOLERANCE)
                            && distance <= Math.max(limit, feasibility.allowance(i, side, Feasibility.AIM));
                }
            }
            return holds;
        }

        private double scaledViolation(double[] of) {
            double largest = 0;
            for (int i = 0; i < count; i++) {
                largest = Math.max(
                        largest, Math.abs(Feasibility.excess(run.constraints(), i, of[1 + i])) / scaling.norms[1 + i]);
            }
            return largest;
        }

        private void setPenalties(double scaled) {
            Arrays.setAll(
                    lagrangian.penalties,
                    i -> scaled * scaling.norms[0] / (scaling.norms[1 + i] * scaling.norms[1 + i]));
        }

        private void raisePenalties() {
            Arrays.setAll(lagrangian.penalties, i -> GROWTH * lagrangian.penalties[i]);
        }

        private boolean meetsTest() {
            double[] weights = run.newValues();
            weights[0] = 1;
            System.arraycopy(lagrangian.multipliers, 0, weights, 1, count);
            double[] gradient = new double[point.length];
            run.gradient(point, weights, gradient);
            run.box().projectGradient(point, gradient);
            return test.orElseThrow().holds(gradient);
        }

        private Ending converged(Outcome outcome) {
            if (!run.constraints().hasObjective()) {
                return Ending.ofEquations(point, values);
            }
            List<String> warnings = new ArrayList<>(outcome.verdict().warnings());
            if (test.isPresent() && run.hasSeenClearlyBetterPoint(values[0])) {
                warnings.add(
                        "A feasible point on the way was clearly better, so this may be a saddle or a poor local minimum. The method auto, without a tolerance, checks for a minimum.");
            }
            return new Ending(
                    Verdict.converged(Ending.describe(run, test), warnings),
                    point,
                    values,
                    lagrangian.multipliers,
                    outcome.gradientNorm());
        }

        /** The multipliers have grown with the penalties, so the rounds begin afresh from any feasible point. */
        private Optional<Ending> seekFeasible() {
            LeastViolation least = new LeastViolation(run, method, scaling);
            Optional<double[]> feasible = least.findFeasible(point).filter(found -> !soughtFeasible);
            if (feasible.isEmpty()) {
                return Optional.of(least.giveUp());
            }
            soughtFeasible = true;
            point = feasible.get();
            values = lagrangian.valuesAt(point).clone();
            Arrays.fill(lagrangian.multipliers, 0);
            setPenalties(PENALTY_WHEN_FEASIBLE);
            idleRises = 0;
            residual = Double.POSITIVE_INFINITY;
            return Optional.empty();
        }

        private Ending giveUp() {
            soughtFeasible = true;
            return seekFeasible().orElseThrow();
        }
    }
}
