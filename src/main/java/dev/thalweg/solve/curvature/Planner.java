package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.Analysis;
import dev.thalweg.solve.sparse.SymmetricPattern;
import java.util.Optional;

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
        return Condenser.of(graph, true, MOST_INTEGERS, supervision)
                .flatMap(condenser -> factored(condenser, MOST_ENTRIES, supervision));
    }

    /** The cheaper of a sparse and a dense factorization; failing both, the diagonal. */
    static Optional<Plan> cheapest(Graph graph, Supervision supervision) {
        int size = graph.unknowns;
        boolean small = size <= LARGEST_DENSE;
        long denseEntries = (long) size * (size + 2L * graph.constraints) / 2 + 4L * graph.first.length;
        long mostEntries = small ? Math.min(MOST_ENTRIES, denseEntries) : MOST_ENTRIES;
        long mostIntegers = small ? Math.min(MOST_INTEGERS, 16 * denseEntries) : MOST_INTEGERS;
        Optional<Condenser> condensed = Condenser.of(graph, false, mostIntegers, supervision);
        Optional<Plan> sparse = condensed.flatMap(condenser -> factored(condenser, mostEntries, supervision));
        double sparseWork = sparse.map(Plan::work).orElse(Double.POSITIVE_INFINITY);
        Optional<Plan> dense = small && sparseWork > leastDenseWork(graph)
                ? graph.densePlan(supervision).filter(plan -> plan.work() < sparseWork)
                : Optional.empty();
        return dense.or(() -> sparse).or(() -> condensed.map(Planner::diagonal));
    }

    /** Constraints add their rows to both kinds of plan, so the dense one is worth a look only beyond their cost. */
    private static double leastDenseWork(Graph graph) {
        double size = graph.unknowns;
        return size * size * size / 12 + size * size * (1 + graph.constraints / 4.0) + 100.0 * graph.constraints;
    }

    static Optional<Plan> factored(Condenser condenser, long mostEntries, Supervision supervision) {
        SymmetricPattern pattern = condenser.pattern();
        return Analysis.of(pattern, condenser.multipliers(), mostEntries, supervision)
                .map(analysis -> new Plan(condenser, pattern, analysis));
    }

    /** The slopes of the kept values stay, since they carry those values' curvature to the diagonal. */
    private static Plan diagonal(Condenser condenser) {
        int[] definitions = condenser.definitions();
        SymmetricPattern pattern = SymmetricPattern.of(condenser.variables(), sink -> {
            for (int at = 0; at < definitions.length; at += 2) {
                sink.add(definitions[at], definitions[at + 1]);
            }
        });
        return new Plan(condenser, pattern, null);
    }
}
