package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What the entries of a {@link Tape} mean. The vertices are the unknowns, then the intermediate values, then the
 * objective. An entry is one coefficient in the Taylor expansion of its owner: that of {@code d(first)} for a slope,
 * and otherwise that of {@code d(first) d(second)}. Repeated entries add up.
 *
 * <p>A graph is shared between threads and keeps the plans made from it.
 */
public final class Graph {
    /** As {@code first}, an entry to ignore; as {@code second}, a slope. */
    public static final int NONE = -1;

    final int unknowns;
    final int objective;
    final int[] owner;
    final int[] first;
    final int[] second;

    /** How many of the first intermediate values get a row of the matrix as constraints. None is read by another. */
    final int constraints;

    /** By whether their terms are curved: the graphs with terms in the constraints. */
    private final Map<Boolean, Graph> extensions = new HashMap<>();

    /** By whether the plan is the dense one. */
    private final Map<Boolean, Optional<Plan>> plans = new HashMap<>();

    public Graph(int unknowns, int intermediates, int[] owner, int[] first, int[] second) {
        this(unknowns, intermediates, owner, first, second, 0);
    }

    private Graph(int unknowns, int intermediates, int[] owner, int[] first, int[] second, int constraints) {
        this.constraints = constraints;
        this.unknowns = unknowns;
        this.objective = unknowns + intermediates;
        this.owner = owner;
        this.first = first;
        this.second = second;
    }

    /**
     * This graph with a term in each of the first intermediate values, whose slopes follow on the tape. If the terms
     * are curved, half of each one's curvature follows those. Otherwise the matrix gets a row for each value.
     */
    synchronized Graph withTerms(int count, boolean curved) {
        return extensions.computeIfAbsent(curved, same -> {
            int length = owner.length + (curved ? 2 : 1) * count;
            int[] owners = Arrays.copyOf(owner, length);
            int[] firsts = Arrays.copyOf(first, length);
            int[] seconds = Arrays.copyOf(second, length);
            for (int entry = owner.length, term = 0; entry < length; entry++, term++) {
                owners[entry] = objective;
                firsts[entry] = unknowns + term % count;
                seconds[entry] = term < count ? NONE : firsts[entry];
            }
            return new Graph(unknowns, objective - unknowns, owners, firsts, seconds, curved ? 0 : count);
        });
    }

    /** The plan that gives every element of the matrix over the unknowns, if memory allows. */
    Optional<Plan> densePlan(Supervision supervision) {
        return plan(true, supervision);
    }

    /** The plan that costs least to assemble and factor, if memory allows any. */
    public Optional<Plan> cheapestPlan(Supervision supervision) {
        return plan(false, supervision);
    }

    private synchronized Optional<Plan> plan(boolean dense, Supervision supervision) {
        // Not computeIfAbsent: the cheapest plan may ask for the dense one.
        if (!plans.containsKey(dense)) {
            plans.put(dense, dense ? Planner.dense(this, supervision) : Planner.cheapest(this, supervision));
        }
        return plans.getOrDefault(dense, Optional.empty());
    }
}
