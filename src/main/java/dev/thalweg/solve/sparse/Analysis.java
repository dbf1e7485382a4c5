package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;
import java.util.BitSet;
import java.util.Optional;

/** An order of elimination for a pattern, with all that follows from it. Threads share it. */
public final class Analysis {
    /** Listing every update pays while the columns are this short. */
    private static final int LISTED_UPDATES_AN_ENTRY = 4;

    final SymmetricPattern pattern;
    final Elimination elimination;
    final boolean hasMultipliers;
    private final long entries;

    private Analysis(SymmetricPattern pattern, BitSet multipliers, EliminationTree tree) {
        this.pattern = pattern;
        hasMultipliers = !multipliers.isEmpty();
        entries = tree.entries();
        elimination = !hasMultipliers && tree.updates() <= (double) LISTED_UPDATES_AN_ENTRY * entries
                ? new ListedElimination(pattern, tree)
                : new FrontalElimination(pattern, multipliers, tree);
    }

    /**
     * Empty if L would have more than {@code mostEntries}.
     *
     * @param multipliers the variables that are expected to bring a negative eigenvalue each. If there are none, the
     *     factors exist only for a positive definite matrix.
     */
    public static Optional<Analysis> of(
            SymmetricPattern pattern, BitSet multipliers, long mostEntries, Supervision supervision) {
        Groups neighbours = pattern.neighbours();
        long littleFill = 5L * pattern.entries() / 4 + 16;
        return EliminationTree.of(neighbours, inward(neighbours), Math.min(mostEntries, littleFill))
                .or(() -> MinimumDegree.order(neighbours, mostEntries, supervision)
                        .flatMap(order -> EliminationTree.of(neighbours, order, mostEntries)))
                .map(tree -> new Analysis(pattern, multipliers, tree));
    }

    /**
     * Blocks, bands and borders need no search for an order. Going inward from both ends adds no fill to a band, and
     * gives the processor two chains of dependent operations to overlap.
     */
    private static int[] inward(Groups neighbours) {
        int size = neighbours.count();
        IntList order = new IntList();
        for (int step = 0; step < size; step++) {
            int variable = step % 2 == 0 ? step / 2 : size - 1 - step / 2;
            if (!MinimumDegree.isDense(neighbours, variable)) {
                order.add(variable);
            }
        }
        for (int variable = 0; variable < size; variable++) {
            if (MinimumDegree.isDense(neighbours, variable)) {
                order.add(variable);
            }
        }
        return order.toArray();
    }

    /** The entries of L below its diagonal, if no pivot is delayed. */
    public long entries() {
        return entries;
    }

    /** Roughly the operations of one factorization. */
    public double work() {
        return elimination.work();
    }
}
