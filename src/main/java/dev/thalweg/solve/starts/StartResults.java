package dev.thalweg.solve.starts;

import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The solves so far, taken in the order of their starts: the best of them, and the minima that they reached. */
final class StartResults {
    /** Minima are one if they agree to this part of their value, and of a typical decrease of at most 1. */
    private static final double SAME_VALUE = 1e-6;

    private static final double SAME_NEAR_ZERO = 1e-9;

    /** What is kept of each solve. */
    private record Ending(double value, double decrease, boolean converged) {}

    private final List<Ending> endings = new ArrayList<>();
    private @Nullable Outcome best;
    private @Nullable Outcome runaway;

    void add(Outcome outcome, double firstValue) {
        double decrease = Math.abs(firstValue - outcome.value());
        endings.add(new Ending(
                outcome.value(),
                Double.isFinite(decrease) ? decrease : 0,
                outcome.verdict().status() == Status.CONVERGED));
        if (ranAway(outcome) && (runaway == null || outcome.value() < runaway.value())) {
            runaway = outcome;
        }
        if (best == null
                || isBetter(
                        outcome,
                        best,
                        tolerance(best.value(), endings.get(endings.size() - 1).decrease()))) {
            best = outcome;
        }
    }

    private static boolean isBetter(Outcome one, Outcome other, double tolerance) {
        if (rank(one) != rank(other)) {
            return rank(one) < rank(other);
        } else if (isInfeasible(one)) {
            return one.violation() < other.violation();
        }
        boolean isTie = Math.abs(one.value() - other.value()) <= tolerance;
        if (isTie && doubt(one) != doubt(other)) {
            return doubt(one) < doubt(other);
        }
        return one.value() < other.value();
    }

    /** Lower is better. A diverging solve ranks after any local minimum, since a mixture's likelihood has poles. */
    private static int rank(Outcome outcome) {
        if (outcome.verdict().status() == Status.NOT_FINITE || Double.isNaN(outcome.value())) {
            return 3;
        }
        return isInfeasible(outcome) ? 2 : ranAway(outcome) ? 1 : 0;
    }

    private static int doubt(Outcome outcome) {
        return outcome.verdict().isClean() ? 0 : outcome.verdict().status() == Status.CONVERGED ? 1 : 2;
    }

    /** Only convergence vouches for a point that misses a constraint by any amount. */
    private static boolean isInfeasible(Outcome outcome) {
        return outcome.verdict().status() != Status.CONVERGED && outcome.violation() > 0;
    }

    private static boolean ranAway(Outcome outcome) {
        return outcome.verdict().status() == Status.UNBOUNDED
                || outcome.verdict().reason().equals(Optional.of(Reason.DIVERGING));
    }

    private static double tolerance(double value, double decrease) {
        return SAME_VALUE * Math.abs(value) + SAME_NEAR_ZERO * Math.min(1, decrease);
    }

    int count() {
        return endings.size();
    }

    Outcome best() {
        return Objects.requireNonNull(best);
    }

    /** Whether a start ran off to a better value than the best minimum has. */
    boolean hasBetterRunaway() {
        return runaway != null && !ranAway(best()) && runaway.value() < best().value();
    }

    /** Best first. */
    List<Minimum> minima() {
        double typical = endings.stream()
                .mapToDouble(Ending::decrease)
                .sorted()
                .skip(endings.size() / 2)
                .findFirst()
                .orElse(0);
        List<Minimum> minima = new ArrayList<>();
        for (double value : endings.stream()
                .filter(Ending::converged)
                .mapToDouble(Ending::value)
                .sorted()
                .toArray()) {
            Minimum last = minima.isEmpty() ? null : minima.get(minima.size() - 1);
            if (last != null && value - last.value() <= tolerance(last.value(), typical)) {
                minima.set(minima.size() - 1, new Minimum(last.value(), last.count() + 1));
            } else {
                minima.add(new Minimum(value, 1));
            }
        }
        return minima;
    }
}
