package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;

/**
 * A dense symmetric matrix that is eliminated from its last row toward its first. Each row is an array of its own, up
 * to the diagonal, so all loops run over equal indices from 0, which the JIT turns into vector code. An eliminated row
 * holds a row of DLᵀ.
 */
final class Front {
    /** Pivots are chosen among so many rows at a time, and the rows before those are updated once for all of them. */
    private static final int PANEL = 16;

    /** A single pivot below this part of its partner's element is tried only after the pair (Bunch and Kaufman). */
    private static final double WEAK = 0.05;

    int number;
    int size;
    double[][] rows = {};
    int[] variables = {};

    /** By eliminated row: the inverse of D on the diagonal, and toward the row before if the two are one pivot. */
    double[] inverse = {};

    double[] coupling = {};

    /** The row to try next as a pivot. */
    private int candidate;

    void open(int newNumber, int[] all, int first, int count) {
        number = newNumber;
        size = 0;
        grow(count);
        System.arraycopy(all, first, variables, 0, count);
    }

    /** Adds rows of zeros. */
    private void grow(int newSize) {
        if (newSize > rows.length) {
            int old = rows.length;
            int capacity = newSize + 8;
            rows = Arrays.copyOf(rows, capacity);
            for (int row = old; row < capacity; row++) {
                rows[row] = new double[row + 1];
            }
            variables = Arrays.copyOf(variables, capacity);
            inverse = new double[capacity];
            coupling = new double[capacity + 1];
        }
        for (; size < newSize; size++) {
            Arrays.fill(rows[size], 0);
        }
    }

    /**
     * Adds the first {@code left} rows of a child. Those beyond {@code passed} are delayed, and become new rows here.
     *
     * @param places hold the places of the others, from {@code first} on
     */
    void takeIn(Front child, int left, int[] places, int first, int passed) {
        int shift = size - passed;
        grow(shift + left);
        for (int row = 0; row < left; row++) {
            double[] source = child.rows[row];
            double[] target = rows[row < passed ? places[first + row] : shift + row];
            for (int column = 0, end = Math.min(row + 1, passed); column < end; column++) {
                target[places[first + column]] += source[column];
            }
            if (row >= passed) {
                System.arraycopy(source, passed, target, shift + passed, row + 1 - passed);
                variables[shift + row] = child.variables[row];
            }
        }
    }

    /** Eliminates the rows from {@code first} on, except at most {@code room} of them, and returns how many remain. */
    int eliminate(int first, int room, PivotRule rule, Supervision supervision) {
        int top = size - 1;
        coupling[size] = 0;
        for (int width = PANEL; top >= first && !rule.hasFailed(); ) {
            int low = Math.max(first, top + 1 - width);
            int pending = top;
            candidate = top;
            while (top >= low) {
                int count = choosePivot(low, top, rule);
                if (count == 0 && (low > first || top - first < room)) {
                    break;
                }
                if (count == 0) {
                    takeSingle(top, rule.forced(variables[top], rows[top][top], largestBeside(top, top, top)), rule);
                }
                int last = top;
                top -= Math.max(1, count);
                update(low, top + 1, top + 1, last + 1);
            }
            update(0, low, top + 1, pending + 1);
            if (low == first) {
                break;
            }
            width = PANEL + 2 * (top + 1 - low);
            supervision.poll();
        }
        return top + 1;
    }

    /**
     * Moves a stable pivot from among the rows {@code low} to {@code top} to the top, and returns its rows: 0, 1 or 2.
     * Each search goes on from where the last ended, so a row that has failed waits until the others have had a turn.
     */
    private int choosePivot(int low, int top, PivotRule rule) {
        if (rule.isDefinite) {
            return takeSingle(top, rows[top][top], rule);
        }
        int count = 0;
        for (int tried = low; tried <= top && count == 0; tried++) {
            int row = candidate < low || candidate > top ? top : candidate;
            candidate = row - 1;
            count = tryPivot(row, low, top, rule);
        }
        return count;
    }

    private int tryPivot(int row, int low, int top, PivotRule rule) {
        double pivot = Math.abs(rows[row][row]);
        double rest = largestBeside(row, row, top);
        boolean vanishes = rule.isNegligible(variables[row], Math.max(pivot, rest));
        int partner = vanishes || pivot >= WEAK * rest ? row : partnerOf(row, low, top);
        double coupled = Math.abs(element(row, partner));
        if (pivot < WEAK * coupled
                && coupled >= rule.threshold * rest / 2
                && isStablePair(row, partner, top, rule.threshold)) {
            swap(Math.max(row, partner), top);
            swap(Math.min(row, partner), top - 1);
            return takePair(top, rule);
        }
        if (vanishes || !(pivot < rule.threshold * rest)) {
            swap(row, top);
            return takeSingle(top, vanishes ? 0 : rows[top][top], rule);
        }
        return 0;
    }

    private double element(int one, int other) {
        return rows[Math.max(one, other)][Math.min(one, other)];
    }

    /** The largest element of a row as far as column {@code top}, apart from its own and that of {@code partner}. */
    private double largestBeside(int row, int partner, int top) {
        double[] own = rows[row];
        double largest = 0;
        for (int column = 0; column < row; column++) {
            double magnitude = Math.abs(own[column]);
            if (magnitude > largest && column != partner) {
                largest = magnitude;
            }
        }
        for (int later = row + 1; later <= top; later++) {
            double magnitude = Math.abs(rows[later][row]);
            if (magnitude > largest && later != partner) {
                largest = magnitude;
            }
        }
        return largest;
    }

    private int partnerOf(int row, int low, int top) {
        int partner = row;
        double largest = 0;
        for (int other = low; other <= top; other++) {
            if (other != row && Math.abs(element(row, other)) > largest) {
                largest = Math.abs(element(row, other));
                partner = other;
            }
        }
        return partner;
    }

    /** Duff and Reid's test, |D⁻¹| (γ₁, γ₂)ᵀ ≤ 1/u, for a determinant that hasn't cancelled. */
    private boolean isStablePair(int one, int other, int top, double threshold) {
        double a = rows[one][one];
        double b = Math.abs(element(one, other));
        double c = rows[other][other];
        double determinant = Math.abs(a * c - b * b);
        double restOfOne = largestBeside(one, other, top);
        double restOfOther = largestBeside(other, one, top);
        return determinant > Math.max(b * b / 2, Double.MIN_NORMAL)
                && threshold * (Math.abs(c) * restOfOne + b * restOfOther) <= determinant
                && threshold * (b * restOfOne + Math.abs(a) * restOfOther) <= determinant;
    }

    private int takeSingle(int top, double pivot, PivotRule rule) {
        inverse[top] = rule.invert(pivot);
        coupling[top] = 0;
        return 1;
    }

    private int takePair(int top, PivotRule rule) {
        double a = rows[top][top];
        double b = rows[top][top - 1];
        double c = rows[top - 1][top - 1];
        double determinant = a * c - b * b;
        rule.countPair(determinant, a + c);
        inverse[top] = c / determinant;
        inverse[top - 1] = a / determinant;
        coupling[top] = -b / determinant;
        coupling[top - 1] = 0;
        rows[top][top - 1] = 0;
        return 2;
    }

    /** Exchanges two variables, also in the rows that are eliminated. */
    private void swap(int lower, int higher) {
        if (lower == higher) {
            return;
        }
        for (int other = 0; other < size; other++) {
            if (other != lower && other != higher) {
                exchange(
                        rows[Math.max(other, lower)],
                        Math.min(other, lower),
                        rows[Math.max(other, higher)],
                        Math.min(other, higher));
            }
        }
        exchange(rows[lower], lower, rows[higher], higher);
        int variable = variables[lower];
        variables[lower] = variables[higher];
        variables[higher] = variable;
    }

    private static void exchange(double[] one, int here, double[] other, int there) {
        double kept = one[here];
        one[here] = other[there];
        other[there] = kept;
    }

    /** Subtracts from some rows what some eliminated ones take out of them. Ranges exclude their ends. */
    private void update(int firstRow, int endOfRows, int firstPivot, int endOfPivots) {
        for (int row = firstRow; row < endOfRows; row++) {
            int pivot = firstPivot;
            for (; pivot + 4 <= endOfPivots; pivot += 4) {
                subtractFour(row, pivot);
            }
            for (; pivot < endOfPivots; pivot++) {
                subtract(rows[row], multiple(pivot, row), rows[pivot]);
            }
        }
    }

    /** An element of L. */
    private double multiple(int pivot, int row) {
        double multiple = inverse[pivot] * rows[pivot][row];
        if (coupling[pivot] != 0) {
            return multiple + coupling[pivot] * rows[pivot - 1][row];
        }
        return coupling[pivot + 1] == 0 ? multiple : multiple + coupling[pivot + 1] * rows[pivot + 1][row];
    }

    private static void subtract(double[] target, double multiple, double[] source) {
        if (multiple != 0) {
            for (int column = 0; column < target.length; column++) {
                target[column] -= multiple * source[column];
            }
        }
    }

    private void subtractFour(int row, int pivot) {
        double[] target = rows[row];
        double[] a = rows[pivot];
        double[] b = rows[pivot + 1];
        double[] c = rows[pivot + 2];
        double[] d = rows[pivot + 3];
        double ofA = multiple(pivot, row);
        double ofB = multiple(pivot + 1, row);
        double ofC = multiple(pivot + 2, row);
        double ofD = multiple(pivot + 3, row);
        if (ofA != 0 || ofB != 0 || ofC != 0 || ofD != 0) {
            for (int column = 0; column < target.length; column++) {
                target[column] -= (ofA * a[column] + ofB * b[column]) + (ofC * c[column] + ofD * d[column]);
            }
        }
    }
}
