package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Reason;
import dev.thalweg.solve.run.Verdict;
import dev.thalweg.solve.verdict.VerdictMessages;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * The last word on feasibility. The default method minimizes the squares of the violations, so a point is called
 * infeasible only if the check for a minimum finds no way down from it, and never for a mere saddle.
 */
final class LeastViolation {
    /** Squares end near 0 by their own test. Other steps then do the rest, if no more than this part is left. */
    private static final double NEARLY_FEASIBLE = 1e-7;

    /** A constraint with under this part of the largest scaled violation is not named. */
    private static final double SHARE_IN_A_CONFLICT = 1e-3;

    private static final int FIRST_STEPS = 100;
    private static final int MOST_LEVELS = 6;

    private final ConstrainedRun run;
    private final InnerMethod method;
    private final double[] penalties;
    private double[] point = {};
    private double[] values = {};

    LeastViolation(ConstrainedRun run, InnerMethod method, Scaling scaling) {
        this.run = run;
        this.method = method;
        penalties = new double[run.constraints().count()];
        Arrays.setAll(penalties, i -> 1 / (scaling.norms[1 + i] * scaling.norms[1 + i]));
    }

    /** A point that is feasible or nearly so, sought from a given one and then from the start. */
    Optional<double[]> findFeasible(double[] from) {
        AugmentedLagrangian squares = new AugmentedLagrangian(run, 0, new double[penalties.length], penalties);
        double least = Double.POSITIVE_INFINITY;
        for (double[] start : List.of(from, run.start())) {
            Outcome outcome = minimize(squares, start);
            double[] reached = squares.valuesAt(outcome.point()).clone();
            if (Double.isFinite(outcome.value()) && run.isFeasible(outcome.point(), reached, NEARLY_FEASIBLE)) {
                point = outcome.point();
                values = reached;
                return Optional.of(point);
            }
            if (outcome.value() < least || point.length == 0) {
                least = outcome.value();
                point = outcome.point();
                values = reached;
            }
        }
        return Optional.empty();
    }

    /** Squares can be very ill-conditioned, so the steps go on, for twice as long each time, only while they gain. */
    private Outcome minimize(AugmentedLagrangian squares, double[] start) {
        double[] from = start;
        for (long steps = FIRST_STEPS; ; steps *= 2) {
            long most = steps;
            long end = run.budget().iterations() + most;
            double before = squares.value(from);
            Outcome outcome = run.minimize(squares, from, inner -> {
                inner.limitSteps(most);
                return method.automatic().drive(inner);
            });
            if (run.budget().iterations() < end || !(outcome.value() < before / 2)) {
                return outcome;
            }
            from = outcome.point();
        }
    }

    /** The verdict after {@link #findFeasible} found nothing, or nothing that other steps could finish. */
    Ending giveUp() {
        if (run.hasSeenFeasiblePoint()) {
            return Ending.atBest(Verdict.stalled(
                    run.isPiecewise() ? Reason.KINK : Reason.ROUND_OFF,
                    "no step improves on this point and keeps the constraints"));
        }
        BitSet conflict = conflict();
        lowerTheLargest();
        return Ending.atBest(Verdict.stalled(
                Reason.INFEASIBLE,
                "no feasible point was found, and this is the least infeasible: "
                        + VerdictMessages.list(conflict, run.constraints()::nameOf)
                        + (conflict.cardinality() == 1 ? " can't be met" : " are in conflict")));
    }

    private BitSet conflict() {
        double[] scaled = new double[penalties.length];
        Arrays.setAll(scaled, i -> Feasibility.excess(run.constraints(), i, values[1 + i]) * Math.sqrt(penalties[i]));
        double least = SHARE_IN_A_CONFLICT * Norms.max(scaled);
        BitSet conflict = new BitSet();
        for (int i = 0; i < scaled.length; i++) {
            conflict.set(i, !(Math.abs(scaled[i]) < least));
        }
        conflict.clear(
                Math.min(scaled.length, Math.max(run.writtenConstraints(), conflict.nextSetBit(0) + 1)), scaled.length);
        return conflict;
    }

    /**
     * Brings the largest violation as written toward its least value t. The norm of what exceeds a margin falls to 0 as
     * the margin rises to t, and each round is a Newton step toward that root.
     */
    private void lowerTheLargest() {
        double[] equal = new double[penalties.length];
        Arrays.fill(equal, 1);
        AugmentedLagrangian squares = new AugmentedLagrangian(run, 0, new double[equal.length], equal);
        for (int round = 0; round < MOST_LEVELS; round++) {
            point = minimize(squares, point).point();
            double[] reached = squares.valuesAt(point);
            double sum = 0;
            double square = 0;
            for (int i = 0; i < equal.length; i++) {
                double beyond = Math.max(
                        0, Math.abs(Feasibility.excess(run.constraints(), i, reached[1 + i])) - squares.margin);
                sum += beyond;
                square += beyond * beyond;
            }
            if (!(square > SHARE_IN_A_CONFLICT * squares.margin * sum)) {
                return;
            }
            squares.margin += (1 - SHARE_IN_A_CONFLICT / 10) * square / sum;
        }
    }
}
