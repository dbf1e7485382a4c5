package dev.thalweg.solve.curvature;

import static dev.thalweg.solve.linalg.PlainKernels.dot;

/** The Cholesky factor of a small symmetric matrix plus a multiple of the identity. It allocates nothing once made. */
public final class DenseCholesky {
    /** With the reciprocals of the diagonal in its place, since a division takes several products' time. */
    private final double[][] lower;

    private int size;

    public DenseCholesky(int capacity) {
        lower = new double[capacity][capacity];
    }

    /** Factors the leading {@code size} rows, reading the lower triangle; false if they are not positive definite. */
    public boolean factor(double[][] matrix, int size, double shift) {
        this.size = size;
        for (int row = 0; row < size; row++) {
            double[] own = lower[row];
            for (int column = 0; column < row; column++) {
                own[column] = (matrix[row][column] - dot(own, lower[column], column)) * lower[column][column];
            }
            double pivot = matrix[row][row] + shift - dot(own, own, row);
            if (!(pivot > 0)) {
                return false;
            }
            own[row] = 1 / Math.sqrt(pivot);
        }
        return true;
    }

    /** Multiplies a vector by the inverse of the matrix. */
    public void solve(double[] vector) {
        solveLower(vector);
        for (int row = size - 1; row >= 0; row--) {
            double value = vector[row] * lower[row][row];
            vector[row] = value;
            for (int column = 0; column < row; column++) {
                vector[column] -= value * lower[row][column];
            }
        }
    }

    /** Multiplies a vector by the inverse of the factor. */
    public void solveLower(double[] vector) {
        for (int row = 0; row < size; row++) {
            vector[row] = (vector[row] - dot(lower[row], vector, row)) * lower[row][row];
        }
    }
}
