package dev.thalweg.solve.statistics;

import static dev.thalweg.solve.curvature.DenseCholesky.dot;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The inverse of an information matrix, as far as there is one. The matrix is scaled to a unit diagonal, so that units
 * play no part, and factored with diagonal pivoting until what is left is lost in its errors. An unknown is
 * undetermined if it moves along a direction that is left. The others get the values that every generalized inverse
 * agrees on.
 */
public final class Covariance {
    private final double[] scale;

    /** The unknowns, with the pivots first. The other arrays are in this order. */
    private final int[] order;

    private final double[][] lower;
    private int rank;
    private double leastPivot = 1;
    private final double[][] matrix;

    /**
     * @param held unknowns that are taken as known; they get no values either
     * @param accuracy the error of an element, relative to the diagonal
     */
    public Covariance(Information information, boolean[] held, double accuracy, Supervision supervision) {
        int size = information.size();
        scale = new double[size];
        Arrays.setAll(scale, unknown -> 1 / Math.sqrt(information.element(unknown, unknown)));
        order = IntStream.range(0, size)
                .filter(unknown -> !held[unknown] && scale[unknown] > 0 && Double.isFinite(scale[unknown]))
                .toArray();
        lower = new double[order.length][order.length];
        factor(information, accuracy, supervision);
        matrix = new double[size][size];
        invert(accuracy, supervision);
    }

    /** The number of independent directions that the matrix determines. */
    public int rank() {
        return rank;
    }

    /** The least part of an unknown's curvature that the others don't share; 0 if one is redundant. */
    public double leastPivot() {
        return rank < order.length ? 0 : leastPivot;
    }

    /** The inverse, with NaN in the row and column of each unknown that is held or undetermined. */
    public double[][] matrix() {
        return matrix;
    }

    private void factor(Information information, double accuracy, Supervision supervision) {
        for (; rank < order.length; rank++) {
            supervision.poll();
            int best = rank;
            double largest = 0;
            for (int row = rank; row < order.length; row++) {
                double remainder = information.element(order[row], order[row]) * scale[order[row]] * scale[order[row]];
                if (remainder > largest) {
                    largest = remainder;
                    best = row;
                }
            }
            if (largest <= accuracy) {
                return;
            }
            leastPivot = largest;
            int pivot = order[best];
            double[] pivotRow = lower[best];
            order[best] = order[rank];
            lower[best] = lower[rank];
            order[rank] = pivot;
            lower[rank] = pivotRow;
            pivotRow[rank] = Math.sqrt(largest);
            double diagonal = information.element(pivot, pivot);
            for (int row = rank + 1; row < order.length; row++) {
                double element = information.element(order[row], pivot);
                lower[row][rank] = element * scale[pivot] * scale[order[row]] / pivotRow[rank];
                if (element != 0) {
                    information.subtract(order[row], element / diagonal, pivot);
                }
            }
        }
    }

    private void invert(double accuracy, Supervision supervision) {
        for (double[] row : matrix) {
            Arrays.fill(row, Double.NaN);
        }
        double[][] columns = new double[rank][];
        boolean[] determined = new boolean[rank];
        for (int one = 0; one < rank; one++) {
            supervision.poll();
            columns[one] = columnOfInverseFactor(one);
            double variance = dot(columns[one], columns[one], rank);
            determined[one] = true;
            for (int left = rank; left < order.length; left++) {
                // Even with all the curvature that errors could hide, this direction would double the variance.
                double component = dot(lower[left], columns[one], rank);
                determined[one] &= component * component <= accuracy * variance;
            }
            for (int other = 0; other <= one; other++) {
                if (determined[one] && determined[other]) {
                    double element = dot(columns[one], columns[other], rank) * scale[order[one]] * scale[order[other]];
                    matrix[order[one]][order[other]] = element;
                    matrix[order[other]][order[one]] = element;
                }
            }
        }
    }

    private double[] columnOfInverseFactor(int index) {
        double[] column = new double[rank];
        for (int row = index; row < rank; row++) {
            column[row] = ((row == index ? 1 : 0) - dot(lower[row], column, row)) / lower[row][row];
        }
        return column;
    }
}
