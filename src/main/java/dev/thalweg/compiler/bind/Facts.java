package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.Counter;
import java.util.ArrayList;
import java.util.List;

/** What is known of the loop variables at some place in an expression: forms in them that are not negative. */
final class Facts {
    private final List<Counter> counters;
    private final List<IndexInterval> limits;
    private final boolean reachable;
    private final Runnable step;

    /** @param step is told of each step of reasoning, and may end it by throwing */
    Facts(Runnable step) {
        this(List.of(), List.of(), true, step);
    }

    private Facts(List<Counter> counters, List<IndexInterval> limits, boolean reachable, Runnable step) {
        this.counters = counters;
        this.limits = limits;
        this.reachable = reachable;
        this.step = step;
    }

    /** False only if no evaluation comes here. */
    boolean reachable() {
        return reachable;
    }

    IndexInterval valueOf(Counter counter) {
        int depth = counters.lastIndexOf(counter);
        return depth < 0 ? IndexInterval.UNKNOWN : IndexInterval.variable(depth);
    }

    /** The facts inside a loop. */
    Facts inside(Counter counter, IndexInterval first, IndexInterval last) {
        IndexInterval variable = IndexInterval.variable(counters.size());
        return new Facts(with(counters, counter), limits, reachable, step)
                .givenNotNegative(last.minus(first))
                .givenNotNegative(variable.minus(first))
                .givenNotNegative(last.minus(variable));
    }

    Facts givenNotNegative(IndexInterval form) {
        if (largest(form) < 0) {
            return unreachable();
        }
        IndexInterval limit = form.innermost() < 0 ? IndexInterval.UNKNOWN : form.asLimit();
        return limit.isKnown() ? new Facts(counters, with(limits, limit), reachable, step) : this;
    }

    /** Excludes zero where it is the least or the greatest value, as the {@code else} of {@code t == 1} does. */
    Facts givenNotZero(IndexInterval form) {
        if (smallest(form) >= 0) {
            return givenNotNegative(form.plus(-1));
        }
        return largest(form) <= 0 ? givenNotNegative(form.times(-1).plus(-1)) : this;
    }

    Facts unreachable() {
        return new Facts(counters, limits, false, step);
    }

    /** An upper bound, found by putting each variable, innermost first, at its limits. */
    double largest(IndexInterval form) {
        step.run();
        if (form.innermost() < 0) {
            return form.high();
        }
        double coefficient = form.innermostCoefficient();
        double bound = Double.POSITIVE_INFINITY;
        for (IndexInterval limit : limits) {
            if (limit.innermost() == form.innermost() && limit.innermostCoefficient() * coefficient < 0) {
                bound = Math.min(bound, largest(form.plus(limit.times(Math.abs(coefficient)))));
            }
        }
        return bound;
    }

    double smallest(IndexInterval form) {
        return -largest(form.times(-1));
    }

    boolean isWithin(IndexInterval form, double low, double high) {
        return smallest(form) >= low && largest(form) <= high;
    }

    private static <T> List<T> with(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }
}
