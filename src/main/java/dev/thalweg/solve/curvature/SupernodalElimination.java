package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;

/**
 * For long columns, as of grids and dense matrices. Each column gathers the updates of earlier ones. Consecutive columns
 * with the same rows, a supernode, are combined in contiguous memory and scattered once.
 */
final class SupernodalElimination implements Elimination {
    private final Layout layout;

    /** For each step, triples: the first and the end of a run of earlier steps, and how many rows of theirs remain. */
    private final Groups runs;

    SupernodalElimination(Layout layout) {
        this.layout = layout;
        runs = new Groups(layout.variables(), sink -> {
            for (int first = 0, end; first < layout.variables(); first = end) {
                end = first + 1;
                while (end < layout.variables()
                        && layout.length(end - 1) == layout.length(end) + 1
                        && layout.row[layout.start[end - 1]] == layout.order[end]) {
                    end++;
                }
                for (int entry = layout.start[first]; entry < layout.start[first + 1]; entry++) {
                    int step = layout.stepOf(layout.row[entry]);
                    sink.add(step, first);
                    sink.add(step, Math.min(end, step));
                    sink.add(step, layout.start[first + 1] - entry);
                }
            }
        });
    }

    @Override
    public double work() {
        return 0.5 * layout.updates() + 4.0 * layout.row.length;
    }

    @Override
    public int scratch() {
        return 2 * layout.variables();
    }

    /** The scratch holds one run's update, and after it all the updates of a column, by variable. */
    @Override
    public void factor(double[] cell, double[] scratch, Supervision supervision) {
        int size = layout.variables();
        int[] row = layout.row;
        Arrays.fill(scratch, 0);
        for (int step = 0; step < size; step++) {
            if (step % 64 == 0) {
                supervision.poll();
            }
            for (int at = runs.start[step]; at < runs.start[step + 1]; at += 3) {
                int rows = runs.items[at + 2];
                combine(cell, runs.items[at], runs.items[at + 1], rows, scratch);
                int firstEntry = layout.start[runs.items[at] + 1] - rows;
                for (int k = 0; k < rows; k++) {
                    scratch[size + row[firstEntry + k]] += scratch[k];
                    scratch[k] = 0;
                }
            }
            int variable = layout.order[step];
            double pivot = cell[variable] - scratch[size + variable];
            cell[variable] = pivot == 0 ? ZERO_PIVOT : pivot;
            double inverse = 1 / cell[variable];
            for (int entry = layout.start[step]; entry < layout.start[step + 1]; entry++) {
                cell[size + entry] = (cell[size + entry] - scratch[size + row[entry]]) * inverse;
                scratch[size + row[entry]] = 0;
            }
        }
    }

    private void combine(double[] cell, int first, int end, int rows, double[] sum) {
        int[] start = layout.start;
        int[] order = layout.order;
        int shift = layout.variables() - rows;
        int step = first;
        for (; step + 4 <= end; step += 4) {
            int a = start[step + 1] + shift;
            int b = start[step + 2] + shift;
            int c = start[step + 3] + shift;
            int d = start[step + 4] + shift;
            double weightA = cell[a] * cell[order[step]];
            double weightB = cell[b] * cell[order[step + 1]];
            double weightC = cell[c] * cell[order[step + 2]];
            double weightD = cell[d] * cell[order[step + 3]];
            for (int k = 0; k < rows; k++) {
                sum[k] += (weightA * cell[a + k] + weightB * cell[b + k])
                        + (weightC * cell[c + k] + weightD * cell[d + k]);
            }
        }
        for (; step < end; step++) {
            int a = start[step + 1] + shift;
            double weight = cell[a] * cell[order[step]];
            for (int k = 0; k < rows; k++) {
                sum[k] += weight * cell[a + k];
            }
        }
    }
}
