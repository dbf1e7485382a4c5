package dev.thalweg.solve.sparse;

import java.util.Arrays;
import java.util.Optional;

/** What eliminating in some order fills in (Liu, SIAM J. Matrix Anal. Appl. 11, 1990). Its arrays go by step. */
final class EliminationTree {
    static final int ROOT = -1;

    final Groups neighbours;

    /** The variable that is eliminated. */
    final int[] order;

    /** The first later step that its column reaches, or {@link #ROOT}. */
    final int[] parent;

    /** The entries below the diagonal in its column of L. */
    final int[] length;

    private long entries;

    private EliminationTree(Groups neighbours, int[] order) {
        this.neighbours = neighbours;
        this.order = order;
        parent = new int[order.length];
        length = new int[order.length];
        Arrays.fill(parent, ROOT);
    }

    /** Empty if L would have more than {@code mostEntries} below its diagonal. */
    static Optional<EliminationTree> of(Groups neighbours, int[] order, long mostEntries) {
        EliminationTree tree = new EliminationTree(neighbours, order);
        tree.entries = tree.visit(mostEntries, (column, row) -> tree.length[column]++);
        return tree.entries <= mostEntries ? Optional.of(tree) : Optional.empty();
    }

    /** Gives the steps of the column and the row of each entry of L, row by row. */
    void forEachEntry(Groups.Sink sink) {
        visit(entries, sink);
    }

    /** A row of L holds the paths in the tree from the matrix's own elements up to the diagonal. */
    private long visit(long mostEntries, Groups.Sink sink) {
        int[] step = inverse(order);
        int[] visitedBy = new int[order.length];
        long count = 0;
        for (int now = 0; now < order.length && count <= mostEntries; now++) {
            visitedBy[now] = now;
            for (int at = neighbours.start[order[now]]; at < neighbours.start[order[now] + 1]; at++) {
                for (int node = step[neighbours.items[at]]; node < now && visitedBy[node] != now; node = parent[node]) {
                    parent[node] = parent[node] == ROOT ? now : parent[node];
                    visitedBy[node] = now;
                    sink.add(node, now);
                    count++;
                }
            }
        }
        return count;
    }

    static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int at = 0; at < permutation.length; at++) {
            inverse[permutation[at]] = at;
        }
        return inverse;
    }

    long entries() {
        return entries;
    }

    /** The products that a factorization subtracts from elements off the diagonal. */
    double updates() {
        double updates = 0;
        for (int count : length) {
            updates += 0.5 * count * (count - 1);
        }
        return updates;
    }
}
