package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;

/**
 * For very short columns, as of blocks, bands and borders. It runs one flat loop over the entries, since a loop for
 * each column would cost more than the arithmetic.
 */
final class ListedElimination implements Elimination {
    private final Layout layout;

    /** For each entry: the entry, a later one of its column, and the cell that loses their product. */
    private final int[] updates;

    ListedElimination(Layout layout) {
        this.layout = layout;
        IntList list = new IntList();
        for (int step = 0; step < layout.variables(); step++) {
            for (int entry = layout.start[step]; entry < layout.start[step + 1]; entry++) {
                for (int later = entry + 1; later < layout.start[step + 1]; later++) {
                    list.add(entry, layout.variables() + later, layout.cell(layout.row[entry], layout.row[later]));
                }
            }
        }
        list.add(Graph.NONE);
        updates = list.toArray();
    }

    @Override
    public double work() {
        return 2.0 * layout.row.length + updates.length / 2.0;
    }

    @Override
    public int scratch() {
        return 0;
    }

    @Override
    public void factor(double[] cell, double[] scratch, Supervision supervision) {
        int[] row = layout.row;
        int[] column = layout.column;
        int offset = layout.variables();
        int update = 0;
        for (int entry = 0; entry < row.length; entry++) {
            double pivot = cell[column[entry]];
            double element = cell[offset + entry];
            double multiple = element / (pivot == 0 ? ZERO_PIVOT : pivot);
            cell[offset + entry] = multiple;
            cell[row[entry]] -= multiple * element;
            for (; updates[update] == entry; update += 3) {
                cell[updates[update + 2]] -= multiple * cell[updates[update + 1]];
            }
        }
    }
}
