package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

    private @Nullable Optional<Plan> dense;
    private @Nullable Optional<Plan> cheapest;

    public Graph(int unknowns, int intermediates, int[] owner, int[] first, int[] second) {
        this.unknowns = unknowns;
        this.objective = unknowns + intermediates;
        this.owner = owner;
        this.first = first;
        this.second = second;
    }

    /** The plan that gives every element of the matrix over the unknowns, if memory allows. */
    @SuppressWarnings("OptionalAssignedToNull")
    synchronized Optional<Plan> densePlan(Supervision supervision) {
        if (dense == null) {
            dense = Planner.dense(this, supervision);
        }
        return dense;
    }

    /** The plan to precondition with, if memory allows any. */
    @SuppressWarnings("OptionalAssignedToNull")
    synchronized Optional<Plan> cheapestPlan(Supervision supervision) {
        if (cheapest == null) {
            cheapest = Planner.cheapest(this, supervision);
        }
        return cheapest;
    }
}
