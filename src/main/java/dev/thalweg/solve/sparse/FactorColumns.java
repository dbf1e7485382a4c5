package dev.thalweg.solve.sparse;

import java.util.Arrays;

/** The eliminated rows of all fronts, end to end, and the substitutions with them. */
final class FactorColumns {
    /** By front: its variables, and how many of them it didn't eliminate. */
    private final int[] sizes;

    private final int[] lefts;

    /** By pivot, in the order of elimination: as in {@link Front}. */
    private final double[] inverse;

    private final double[] coupling;
    private int[] variables;
    private double[] values;
    private double[] work = {};
    private int fronts;
    private int pivots;
    private int variableCount;
    private int valueCount;

    /** The last two sizes are those without delays, and grow as needed. */
    FactorColumns(int size, int frontCount, int listed, long stored) {
        sizes = new int[frontCount];
        lefts = new int[frontCount];
        inverse = new double[size];
        coupling = new double[size + 1];
        variables = new int[listed];
        values = new double[Math.toIntExact(stored)];
    }

    void clear() {
        fronts = 0;
        pivots = 0;
        variableCount = 0;
        valueCount = 0;
    }

    void add(Front front, int left) {
        int size = front.size;
        int needed = Math.toIntExact(valueCount + ((long) size * (size - 1) - (long) left * (left - 1)) / 2);
        values = needed > values.length ? Arrays.copyOf(values, needed + values.length / 4) : values;
        if (variableCount + size > variables.length) {
            variables = Arrays.copyOf(variables, size + variables.length + variables.length / 4);
        }
        work = size > work.length ? new double[size] : work;
        sizes[fronts] = size;
        lefts[fronts++] = left;
        System.arraycopy(front.variables, 0, variables, variableCount, size);
        variableCount += size;
        for (int row = size - 1; row >= left; row--) {
            inverse[pivots] = front.inverse[row];
            coupling[pivots++] = front.coupling[row];
            System.arraycopy(front.rows[row], 0, values, valueCount, row);
            valueCount += row;
        }
    }

    void solve(double[] vector) {
        int listed = 0;
        int pivot = 0;
        int value = 0;
        for (int front = 0; front < fronts; front++) {
            gather(vector, listed, sizes[front]);
            for (int row = sizes[front] - 1; row >= lefts[front]; value += row--) {
                subtract(divided(pivot++, row), value, row);
            }
            scatter(vector, listed, 0, sizes[front]);
            listed += sizes[front];
        }
        for (int front = fronts - 1; front >= 0; front--) {
            listed -= sizes[front];
            gather(vector, listed, sizes[front]);
            for (int row = lefts[front]; row < sizes[front]; row++) {
                value -= row;
                work[row] -= dot(value, row);
                pivot--;
                if (coupling[pivot] != 0) {
                    double earlier = divided(pivot + 1, row - 1);
                    work[row] = divided(pivot, row);
                    work[row - 1] = earlier;
                } else if (pivot == 0 || coupling[pivot - 1] == 0) {
                    work[row] *= inverse[pivot];
                }
            }
            scatter(vector, listed, lefts[front], sizes[front]);
        }
    }

    /** An element of the inverse of D times the work. */
    private double divided(int pivot, int row) {
        double own = inverse[pivot] * work[row];
        if (coupling[pivot] != 0) {
            return own + coupling[pivot] * work[row - 1];
        }
        return pivot == 0 || coupling[pivot - 1] == 0 ? own : own + coupling[pivot - 1] * work[row + 1];
    }

    private void gather(double[] vector, int listed, int size) {
        for (int place = 0; place < size; place++) {
            work[place] = vector[variables[listed + place]];
        }
    }

    private void scatter(double[] vector, int listed, int from, int to) {
        for (int place = from; place < to; place++) {
            vector[variables[listed + place]] = work[place];
        }
    }

    private void subtract(double multiple, int first, int count) {
        for (int place = 0; place < count; place++) {
            work[place] -= multiple * values[first + place];
        }
    }

    private double dot(int first, int count) {
        double even = 0;
        double odd = 0;
        int place = 0;
        for (; place + 1 < count; place += 2) {
            even += values[first + place] * work[place];
            odd += values[first + place + 1] * work[place + 1];
        }
        return even + odd + (place < count ? values[first + place] * work[place] : 0);
    }
}
