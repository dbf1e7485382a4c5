package dev.thalweg.solve.curvature;

import java.util.Arrays;

/** The R of a QR factorization, built a row at a time by Givens rotations, so that the rows need not be kept. */
final class Triangle {
    private final double[][] upper;

    /** Clears the array, and keeps R in it. */
    Triangle(double[][] upper) {
        this.upper = upper;
        for (double[] row : upper) {
            Arrays.fill(row, 0);
        }
    }

    /** Takes in a row, and leaves it zero. */
    void add(double[] row) {
        for (int pivot = 0; pivot < row.length; pivot++) {
            if (row[pivot] != 0) {
                double[] own = upper[pivot];
                double length = Math.sqrt(own[pivot] * own[pivot] + row[pivot] * row[pivot]);
                double cosine = length > 0 ? own[pivot] / length : 1;
                double sine = length > 0 ? row[pivot] / length : 0;
                for (int column = pivot; column < row.length; column++) {
                    double kept = own[column];
                    own[column] = cosine * kept + sine * row[column];
                    row[column] = cosine * row[column] - sine * kept;
                }
                row[pivot] = 0;
            }
        }
    }
}
