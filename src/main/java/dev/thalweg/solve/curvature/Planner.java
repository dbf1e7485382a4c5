package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses how a graph's matrix is stored and factored, within a memory budget. */
final class Planner {
    /** The bytes that a plan's recipe may take, and again its factors. */
    private static final long BUDGET = Math.min(1L << 29, Runtime.getRuntime().maxMemory() / 8);

    /** An entry has a value in the matrix and in the factor, a row, a column and its share of the lists. */
    private static final long MOST_ENTRIES = BUDGET / 32;

    private static final long MOST_INTEGERS = BUDGET / 4;

    /** Up to this size a dense matrix is weighed against the sparse one. */
    private static final int LARGEST_DENSE = 1500;

    private Planner() {}

    static Optional<Plan> dense(Graph graph, Supervision supervision) {
        if ((long) graph.unknowns * graph.unknowns / 2 > MOST_ENTRIES) {
            return Optional.empty();
        }
        return Condenser.of(graph, true, MOST_INTEGERS, supervision).map(condenser -> {
            Layout layout = Layout.full(graph.unknowns);
            return new Plan(graph.unknowns, condenser, layout, Elimination.of(layout));
        });
    }

    /** The cheaper of a sparse and a dense factorization; failing both, the diagonal. */
    static Optional<Plan> cheapest(Graph graph, Supervision supervision) {
        int size = graph.unknowns;
        boolean small = size <= LARGEST_DENSE;
        long denseEntries = (long) size * size / 2 + 4L * graph.first.length;
        long mostEntries = small ? Math.min(MOST_ENTRIES, denseEntries) : MOST_ENTRIES;
        long mostIntegers = small ? Math.min(MOST_INTEGERS, 16 * denseEntries) : MOST_INTEGERS;
        Optional<Condenser> condensed = Condenser.of(graph, false, mostIntegers, supervision);
        Optional<Plan> sparse = condensed.flatMap(condenser -> sparse(condenser, size, mostEntries, supervision));
        double sparseWork = sparse.map(Plan::work).orElse(Double.POSITIVE_INFINITY);
        Optional<Plan> dense = small && sparseWork > Math.pow(size, 3) / 12 + (double) size * size
                ? graph.densePlan(supervision).filter(plan -> plan.work() < sparseWork)
                : Optional.empty();
        return dense.or(() -> sparse).or(() -> condensed.map(condenser -> diagonal(condenser, size)));
    }

    static Optional<Plan> sparse(Condenser condenser, int unknowns, long mostEntries, Supervision supervision) {
        Groups neighbours = condenser.neighbours();
        int size = neighbours.count();
        // Blocks, bands and borders need no search for an order. Going inward from both ends adds no fill to a band,
        // and gives the processor two chains of dependent operations to overlap.
        int[] written = IntStream.concat(
                        IntStream.range(0, unknowns)
                                .map(step -> step % 2 == 0 ? step / 2 : unknowns - 1 - step / 2)
                                .filter(v -> !MinimumDegree.isDense(neighbours, v)),
                        IntStream.range(0, size).filter(v -> v >= unknowns || MinimumDegree.isDense(neighbours, v)))
                .toArray();
        long littleFill = 5L * neighbours.items.length / 8 + 16;
        return Layout.filled(neighbours, written, Math.min(mostEntries, littleFill))
                .or(() -> MinimumDegree.order(
                                neighbours, dependants(condenser, unknowns), unknowns, mostEntries, supervision)
                        .flatMap(order -> Layout.filled(neighbours, order, mostEntries)))
                .map(layout -> new Plan(unknowns, condenser, layout, Elimination.of(layout)));
    }

    /**
     * A multiplier's diagonal is 0 until the variables of its definition are eliminated, and the kept value's may be 0
     * until the multiplier is. In this order no pivoting is needed.
     */
    private static Groups dependants(Condenser condenser, int unknowns) {
        int[] definitions = condenser.definitions();
        return new Groups(condenser.variables(), sink -> {
            for (int at = 0; at < definitions.length; at += 2) {
                sink.add(definitions[at + 1], definitions[at]);
            }
            for (int multiplier = unknowns; multiplier < condenser.variables(); multiplier += 2) {
                sink.add(multiplier, multiplier + 1);
            }
        });
    }

    /** The slopes of the kept values stay, since they carry those values' curvature to the diagonal. */
    private static Plan diagonal(Condenser condenser, int unknowns) {
        int[] definitions = condenser.definitions();
        Layout layout = Layout.of(new Groups(condenser.variables(), sink -> {
            for (int at = 0; at < definitions.length; at += 2) {
                sink.add(definitions[at + 1], definitions[at]);
            }
        }));
        return new Plan(unknowns, condenser, layout, null);
    }
}
