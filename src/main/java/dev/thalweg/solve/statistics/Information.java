package dev.thalweg.solve.statistics;

import static dev.thalweg.solve.linalg.PlainKernels.dot;

import java.util.Arrays;

/** A symmetric matrix from which unknowns are eliminated one by one. */
interface Information {
    int size();

    /** An element of what is left of the matrix. */
    double element(int row, int column);

    /** Subtracts {@code multiple} times the pivot's row from another. Done for all rows, this eliminates the pivot. */
    void subtract(int row, double multiple, int pivot);

    /** The matrix as it is, which gets overwritten. */
    static Information of(double[][] matrix) {
        return new Information() {
            @Override
            public int size() {
                return matrix.length;
            }

            @Override
            public double element(int row, int column) {
                return matrix[row][column];
            }

            @Override
            public void subtract(int row, double multiple, int pivot) {
                double[] target = matrix[row];
                double[] source = matrix[pivot];
                for (int column = 0; column < target.length; column++) {
                    target[column] -= multiple * source[column];
                }
            }
        };
    }

    /**
     * The matrix RᵀR, which is never formed: elimination is Gram-Schmidt on R's columns, and keeps twice the digits.
     */
    static Information ofSquareRoot(double[][] root) {
        double[][] columns = new double[root.length][];
        Arrays.setAll(
                columns,
                column -> Arrays.stream(root).mapToDouble(row -> row[column]).toArray());
        Information rows = of(columns);
        return new Information() {
            @Override
            public int size() {
                return columns.length;
            }

            @Override
            public double element(int row, int column) {
                return dot(columns[row], columns[column], columns.length);
            }

            @Override
            public void subtract(int row, double multiple, int pivot) {
                rows.subtract(row, multiple, pivot);
            }
        };
    }
}
