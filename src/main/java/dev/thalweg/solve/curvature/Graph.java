package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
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

    /** By whether the plan is the dense one. */
    private final Map<Boolean, Optional<Plan>> plans = new HashMap<>();

    public Graph(int unknowns, int intermediates, int[] owner, int[] first, int[] second) {
        this.unknowns = unknowns;
        this.objective = unknowns + intermediates;
        this.owner = owner;
        this.first = first;
        this.second = second;
    }

    /** The plan that gives every element of the matrix over the unknowns, if memory allows. */
    Optional<Plan> densePlan(Supervision supervision) {
        return plan(true, supervision);
    }

    /** The plan to precondition with, if memory allows any. */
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
