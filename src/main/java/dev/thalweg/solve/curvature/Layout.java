package dev.thalweg.solve.curvature;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the elements of a symmetric matrix, and then of its factors L and D, are stored. The diagonal comes first, by
 * variable. The entries below it follow column by column, columns and rows both in the order of elimination. Rows and
 * columns go by the variables' own numbers, so that no vector is ever permuted.
 */
final class Layout {
    /** The variable eliminated at each step. */
    final int[] order;

    /** The first entry of each step's column. */
    final int[] start;

    final int[] row;
    final int[] column;
    private final int[] step;

    private Layout(int[] order, int[] start, int[] row) {
        this.order = order;
        this.start = start;
        this.row = row;
        this.step = inverse(order);
        this.column = new int[row.length];
        for (int at = 0; at < order.length; at++) {
            Arrays.fill(column, start[at], start[at + 1], order[at]);
        }
    }

    private static int[] inverse(int[] order) {
        int[] inverse = new int[order.length];
        for (int at = 0; at < order.length; at++) {
            inverse[order[at]] = at;
        }
        return inverse;
    }

    /** Every element, with the variables in their own order. */
    static Layout full(int variables) {
        return of(new Groups(variables, sink -> {
            for (int column = 0; column < variables; column++) {
                for (int row = column + 1; row < variables; row++) {
                    sink.add(column, row);
                }
            }
        }));
    }

    /** The diagonal and the given rows of each column, which ascend. It has no room for a factorization's fill. */
    static Layout of(Groups columns) {
        return new Layout(IntStream.range(0, columns.count()).toArray(), columns.start, columns.items);
    }

    /** The elements of a matrix and the fill from eliminating in {@code order}; empty beyond {@code mostEntries}. */
    static Optional<Layout> filled(Groups neighbours, int[] order, long mostEntries) {
        int[] start = new int[order.length + 1];
        if (!visitEntries(neighbours, order, mostEntries, (step, row) -> start[step + 1]++)) {
            return Optional.empty();
        }
        for (int at = 0; at < order.length; at++) {
            start[at + 1] += start[at];
        }
        int[] rows = new int[start[order.length]];
        int[] next = start.clone();
        visitEntries(neighbours, order, mostEntries, (step, row) -> rows[next[step]++] = row);
        return Optional.of(new Layout(order, start, rows));
    }

    /** A row of L holds the paths in the elimination tree from the matrix's own elements up to the diagonal. */
    private static boolean visitEntries(Groups neighbours, int[] order, long mostEntries, Groups.Sink sink) {
        int[] step = inverse(order);
        int[] parent = new int[order.length];
        int[] visitedBy = new int[order.length];
        long entries = 0;
        for (int now = 0; now < order.length && entries <= mostEntries; now++) {
            visitedBy[now] = now;
            int variable = order[now];
            for (int at = neighbours.start[variable]; at < neighbours.start[variable + 1]; at++) {
                for (int node = step[neighbours.items[at]]; node < now && visitedBy[node] != now; node = parent[node]) {
                    parent[node] = parent[node] == 0 ? now : parent[node];
                    visitedBy[node] = now;
                    sink.add(node, variable);
                    entries++;
                }
            }
        }
        return entries <= mostEntries;
    }

    int variables() {
        return order.length;
    }

    int cells() {
        return order.length + row.length;
    }

    int stepOf(int variable) {
        return step[variable];
    }

    int length(int step) {
        return start[step + 1] - start[step];
    }

    /** The products that a factorization subtracts from elements off the diagonal. */
    double updates() {
        double updates = 0;
        for (int at = 0; at < order.length; at++) {
            updates += 0.5 * length(at) * (length(at) - 1);
        }
        return updates;
    }

    /** The cell of an element, or {@link Graph#NONE}. */
    int cell(int one, int other) {
        if (one == other) {
            return one;
        }
        int earlier = Math.min(step[one], step[other]);
        int later = Math.max(step[one], step[other]);
        int low = start[earlier];
        int high = start[earlier + 1] - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = step[row[middle]];
            if (found == later) {
                return order.length + middle;
            } else if (found < later) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return Graph.NONE;
    }

    /** As {@link #cell}, without a search, for a {@link #full} layout. */
    int cellInFull(int one, int other) {
        return one == other ? one : order.length + start[Math.min(one, other)] + Math.abs(one - other) - 1;
    }
}
