package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;

/**
 * For positive definite matrices with very short columns, as of blocks, bands and borders. It runs one flat loop over
 * the entries, since a loop for each column would cost more than the arithmetic. Its cells are the diagonal, by
 * variable, and then the entries of L in the order of elimination.
 */
final class ListedElimination implements Elimination {
    private final int size;

    /** By entry: its variables, and the cell of the pattern that it starts from, if any. */
    private final int[] row;

    private final int[] column;
    private final int[] source;

    /** For each entry: the entry, the cell of a later one of its column, and the cell that loses their product. */
    private final int[] updates;

    ListedElimination(SymmetricPattern pattern, EliminationTree tree) {
        size = pattern.size();
        Groups columns = new Groups(size, tree::forEachEntry);
        int[] start = columns.start;
        int[] steps = columns.items;
        row = new int[steps.length];
        column = new int[steps.length];
        source = new int[steps.length];
        IntList list = new IntList();
        for (int step = 0; step < size; step++) {
            for (int entry = start[step]; entry < start[step + 1]; entry++) {
                row[entry] = tree.order[steps[entry]];
                column[entry] = tree.order[step];
                source[entry] = pattern.cell(row[entry], column[entry]);
                for (int later = entry + 1; later < start[step + 1]; later++) {
                    int target = Arrays.binarySearch(steps, start[steps[entry]], start[steps[entry] + 1], steps[later]);
                    list.add(entry, size + later, size + target);
                }
            }
        }
        list.add(SymmetricPattern.ABSENT);
        updates = list.toArray();
    }

    @Override
    public double work() {
        return 2.0 * row.length + updates.length / 2.0;
    }

    @Override
    public Factors newFactors() {
        return new Listed();
    }

    private final class Listed implements Factors {
        /** The inverse of D, and L. */
        private final double[] cell = new double[size + row.length];

        @Override
        public Inertia factor(
                double[] cells, double[] scale, double[] diagonal, double threshold, Supervision supervision) {
            System.arraycopy(diagonal, 0, cell, 0, size);
            for (int entry = 0; entry < row.length; entry++) {
                cell[size + entry] = source[entry] == SymmetricPattern.ABSENT
                        ? 0
                        : cells[source[entry]] * scale[row[entry]] * scale[column[entry]];
            }
            eliminate();
            for (int variable = 0; variable < size; variable++) {
                double pivot = cell[variable];
                if (!(pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE)) {
                    return pivot < 0 ? new Inertia(1, 0) : new Inertia(0, 1);
                }
                cell[variable] = 1 / pivot;
            }
            return new Inertia(0, 0);
        }

        private void eliminate() {
            int update = 0;
            for (int entry = 0; entry < row.length; entry++) {
                double element = cell[size + entry];
                double multiple = element / cell[column[entry]];
                cell[size + entry] = multiple;
                cell[row[entry]] -= multiple * element;
                for (; updates[update] == entry; update += 3) {
                    cell[updates[update + 2]] -= multiple * cell[updates[update + 1]];
                }
            }
        }

        @Override
        public void solve(double[] vector) {
            for (int entry = 0; entry < row.length; entry++) {
                vector[row[entry]] -= cell[size + entry] * vector[column[entry]];
            }
            for (int variable = 0; variable < size; variable++) {
                vector[variable] *= cell[variable];
            }
            for (int entry = row.length - 1; entry >= 0; entry--) {
                vector[column[entry]] -= cell[size + entry] * vector[row[entry]];
            }
        }
    }
}
