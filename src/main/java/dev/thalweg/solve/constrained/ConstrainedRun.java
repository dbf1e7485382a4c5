package dev.thalweg.solve.constrained;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.Halt;
import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Verdict;
import dev.thalweg.solve.verdict.VerdictMessages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One minimization under constraints: it charges the budget, and keeps the promises that hold for any method. */
final class ConstrainedRun {
    /** An unknown near 0 has the size of this part of its unit. */
    private static final double LEAST_SIZE = 1e-3;

    private static final double MATERIAL = 1e-6;
    private static final double CLEAR_GAIN = 1e-2;

    private final Target target;
    private final Constraints constraints;
    private final Box box;
    private final double[] start;
    private final Account account;
    private final Budget budget;
    private final Feasibility feasibility;
    private final Units units;

    /** The sizes of the unknowns where the constraints' sizes were measured. */
    private final double[] measuredAt;

    /** How much the least sizes of the unknowns change each value at the start; empty until that is known. */
    private double[] floors = new double[0];

    private long nextMeasurement;
    private String note = "";

    ConstrainedRun(Target target, Box box, double[] start, Account account) {
        this.target = target;
        this.box = box;
        this.start = start;
        this.account = account;
        budget = account.budget();
        constraints = target.constraints().orElseThrow();
        feasibility = new Feasibility(constraints);
        units = new Units(start, box, constraints.arrayEnds());
        measuredAt = new double[start.length];
    }

    Target target() {
        return target;
    }

    Constraints constraints() {
        return constraints;
    }

    Box box() {
        return box;
    }

    /** Within the bounds. The caller must not change it. */
    double[] start() {
        return start;
    }

    Budget budget() {
        return budget;
    }

    Feasibility feasibility() {
        return feasibility;
    }

    /** Whether the unknowns may choose between formulas. */
    boolean isPiecewise() {
        return target.structure().orElseThrow().isPiecewise();
    }

    int writtenUnknowns() {
        return account.point().length;
    }

    /** How many of the constraints are the user's own. */
    int writtenConstraints() {
        return account.constraintCount();
    }

    boolean hasSeenFeasiblePoint() {
        return account.hasFeasiblePoint();
    }

    /** Whether a feasible point was lower than this by more than the tolerance on its constraints can explain. */
    boolean hasSeenClearlyBetterPoint(double value) {
        return account.bestFeasibleValue() < value - CLEAR_GAIN * feasibility.sizeOfObjective(value);
    }

    double unit(int unknown) {
        return units.of(unknown);
    }

    /** The size of an unknown that has a value. */
    double size(int unknown, double value) {
        return Math.max(Math.abs(value), LEAST_SIZE * Math.min(1, unit(unknown)));
    }

    double[] newValues() {
        return new double[1 + constraints.count()];
    }

    /** Sets a clause that follows the result's message. */
    void note(String clause) {
        note = clause;
    }

    /** Evaluates a point that competes for the best, and says whether all its values are finite. */
    boolean evaluate(double[] point, double[] values) {
        budget.countEvaluation();
        return evaluateCounted(point, values);
    }

    /** The same for an evaluation that the budget knows of. */
    boolean evaluateCounted(double[] point, double[] values) {
        constraints.evaluate(point, values);
        if (account.isDirect()) {
            offer(point, values);
        }
        return Double.isFinite(Norms.max(values));
    }

    /** Evaluates a point that only serves a measurement. */
    void probe(double[] point, double[] values) {
        budget.countEvaluation();
        constraints.evaluate(point, values);
    }

    void gradient(double[] point, double[] weights, double[] gradient) {
        budget.countEvaluation();
        constraints.gradient(point, weights, gradient);
    }

    /** Whether a point is feasible to a part of the constraints' sizes there. */
    boolean isFeasible(double[] point, double[] values, double part) {
        measureNear(point, values);
        return feasibility.holds(values, part);
    }

    /** Away from where the constraints' sizes were measured they may be far smaller, so the test is stricter there. */
    private void offer(double[] point, double[] values) {
        double part = isNearMeasurement(point) ? Feasibility.TOLERANCE : Feasibility.AIM;
        account.offer(point, values, written -> feasibility.holds(written, part));
    }

    /** Whether each unknown's size is within a tenth of what it was. */
    private boolean isNearMeasurement(double[] point) {
        for (int i = 0; i < point.length; i++) {
            if (!(Math.abs(size(i, point[i]) - measuredAt[i]) <= 0.1 * measuredAt[i])) {
                return false;
            }
        }
        return true;
    }

    /** Measures the constraints' sizes again, unless that was done near a point. */
    void measureNear(double[] point, double[] values) {
        if (!isNearMeasurement(point)) {
            Arrays.setAll(measuredAt, i -> size(i, point[i]));
            feasibility.rescale(sensitivities(point, values));
            offer(point, values);
        }
    }

    /** Beside a large unknown, as in x*y, the least size of a small one would excuse any violation. So it is capped. */
    private double[] sensitivities(double[] point, double[] values) {
        double[] floored = Sensitivity.of(this, point, values, Sensitivity.SHORT_STEP, i -> measuredAt[i]);
        if (IntStream.range(0, point.length).anyMatch(i -> measuredAt[i] > Math.abs(point[i]))) {
            double[] own = Sensitivity.of(this, point, values, Sensitivity.SHORT_STEP, i -> Math.abs(point[i]));
            Arrays.setAll(
                    floored,
                    root -> floors[root] > 0 ? Math.min(floored[root], own[root] + floors[root]) : floored[root]);
        }
        return floored;
    }

    /** Counts an iteration, and shows it. */
    void advance(double[] point, double[] values, double[] projectedGradient, double step) {
        budget.countIteration();
        show(point, values, projectedGradient, step);
    }

    /** Shows the start, or an iteration that the budget knows of. */
    void show(double[] point, double[] values, double[] projectedGradient, double step) {
        if (!account.isDirect()) {
            offer(point, values);
        }
        account.show(point, values, projectedGradient, step);
        if (floors.length > 0 && budget.iterations() >= nextMeasurement) {
            // Early points can have sizes that would let any later one pass as feasible.
            nextMeasurement = budget.iterations() + 1 + budget.iterations() / 2;
            measureNear(point, values);
        }
    }

    /** Minimizes a subproblem within the bounds. A limit throws {@link Halt}. */
    Outcome minimize(AugmentedLagrangian subproblem, double[] from, Driver driver) {
        Outcome outcome = new Run(
                        subproblem,
                        from,
                        box,
                        budget,
                        at -> show(at.point(), subproblem.valuesAt(at.point()), at.gradient(), at.stepLength()))
                .execute(driver);
        return switch (outcome.verdict().status()) {
            case CONVERGED, STALLED, UNBOUNDED, NOT_FINITE -> outcome;
            default -> throw new Halt(outcome.verdict().status());
        };
    }

    /** Where the constraints' gradients are nearly dependent, even a violation within the tolerance can gain much. */
    private Verdict withCaveat(Ending ending) {
        double least = MATERIAL * feasibility.sizeOfObjective(ending.values()[0]);
        BitSet costly = new BitSet();
        for (int i = 0; i < writtenConstraints(); i++) {
            costly.set(
                    i,
                    Math.abs(ending.multipliers()[i] * Feasibility.excess(constraints, i, ending.values()[1 + i]))
                            > least);
        }
        if (costly.isEmpty() || ending.verdict().status() != Status.CONVERGED) {
            return ending.verdict();
        }
        List<String> warnings = new ArrayList<>(ending.verdict().warnings());
        warnings.add("The value has fewer than six digits, since it depends steeply on a tiny violation of "
                + VerdictMessages.list(costly, constraints::nameOf)
                + ". The feasible set may end in a cusp here. Restate the constraints, or use bounds.");
        return Verdict.converged(ending.verdict().message(), warnings);
    }

    /** Runs the whole solve. */
    Outcome execute(Supplier<Ending> method) {
        Ending ending;
        target.supervise(budget.supervision());
        try {
            ending = Double.isFinite(Norms.max(start)) ? method.get() : Ending.atBest(Verdict.startNotFinite());
        } catch (Halt halt) {
            ending = Ending.atBest(budget.verdictOn(halt.status()));
        } catch (Stopped stopped) {
            ending = Ending.atBest(budget.verdictOn(budget.reasonToStop()));
        } finally {
            target.supervise(Supervision.NONE);
        }
        double[] point = ending.point();
        if (point == null) {
            return account.atBest(ending.verdict().followedBy(note));
        }
        double[] slopes = Arrays.stream(ending.multipliers())
                .map(multiplier -> 0 - multiplier)
                .toArray();
        return account.at(withCaveat(ending).followedBy(note), point, ending.values(), ending.gradientNorm(), slopes);
    }

    /**
     * Evaluates a start with the objective's gradient, and shows it. If it isn't finite and lies on bounds, a point a
     * little inside them takes its place. Empty if that isn't finite either, and the values are then the start's.
     */
    Optional<double[]> begin(double[] point, double[] values, double[] gradient) {
        if (isFinite(point, values, gradient)) {
            return Optional.of(shown(point, values, gradient));
        }
        double[] inside = box.inside(point, new double[point.length]);
        double[] there = newValues();
        if (budget.limits().iterations() == 0 || Arrays.equals(inside, point) || !isFinite(inside, there, gradient)) {
            return Optional.empty();
        }
        System.arraycopy(there, 0, values, 0, values.length);
        return Optional.of(shown(inside, values, gradient));
    }

    private boolean isFinite(double[] point, double[] values, double[] gradient) {
        if (!evaluate(point, values)) {
            return false;
        }
        double[] weights = newValues();
        Arrays.fill(weights, 1);
        gradient(point, weights, gradient);
        box.projectGradient(point, gradient);
        if (!Double.isFinite(Norms.max(gradient))) {
            return false;
        }
        Arrays.fill(weights, 1, weights.length, 0);
        gradient(point, weights, gradient);
        return true;
    }

    private double[] shown(double[] point, double[] values, double[] gradient) {
        double[] projected = gradient.clone();
        box.projectGradient(point, projected);
        show(point, values, projected, 0);
        if (floors.length == 0) {
            units.infer(this, point, values, gradient);
            floors = Sensitivity.of(this, point, values, Sensitivity.SHORT_STEP, i -> size(i, 0));
            measureNear(point, values);
        }
        return point;
    }

    /** The verdict on a start whose values or gradient aren't finite. */
    Ending notFinite(double[] values) {
        String what = !Double.isFinite(values[0])
                ? "the value"
                : Double.isFinite(Norms.max(values)) ? "a gradient" : "a constraint";
        double[] unknown = new double[constraints.count()];
        Arrays.fill(unknown, Double.NaN);
        return new Ending(Verdict.notFinite(what + " is not finite at the start"), start, values, unknown, Double.NaN);
    }
}
