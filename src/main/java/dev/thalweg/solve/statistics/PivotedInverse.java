package dev.thalweg.solve.statistics;

import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The inverse of an information matrix, as far as there is one. The matrix is scaled to a unit diagonal, so that units
 * play no part, and factored with diagonal pivoting until what is left is lost in its errors.
 */
final class PivotedInverse {
    /** The length of a flat direction along an unknown with no curvature at all. Any slope along it counts. */
    private static final double ENDLESS = 1e100;

    private final double[] scale;

    /** The unknowns, with the pivots first. The other arrays are in this order. */
    private final int[] order;

    private final double[][] lower;
    private int rank;
    private double leastPivot = 1;
    private final boolean[] known;
    private final double accuracy;

    /**
     * @param known unknowns that are taken as known
     * @param accuracy the error of an element, relative to the diagonal
     */
    PivotedInverse(Information information, boolean[] known, double accuracy, Supervision supervision) {
        int size = information.size();
        scale = new double[size];
        Arrays.setAll(scale, unknown -> 1 / Math.sqrt(information.element(unknown, unknown)));
        order = IntStream.range(0, size)
                .filter(unknown -> !known[unknown] && scale[unknown] > 0 && Double.isFinite(scale[unknown]))
                .toArray();
        lower = new double[order.length][order.length];
        this.known = known;
        this.accuracy = accuracy;
        factor(information, supervision);
    }

    /** The least part of an unknown's curvature that the others don't share; 0 if one is redundant. */
    double leastPivot() {
        return rank < order.length ? 0 : leastPivot;
    }

    private void factor(Information information, Supervision supervision) {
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

    /** With the matrix as LLᵀ, the columns of L⁻ᵀ; and for each unknown that is left, the direction that it opens. */
    Covariance covariance(Supervision supervision) {
        double[][] roots = new double[rank][];
        for (int pivot = 0; pivot < rank; pivot++) {
            supervision.poll();
            double[] axis = new double[pivot + 1];
            axis[pivot] = 1;
            roots[pivot] = solved(axis, 1);
        }
        List<double[]> flats = new ArrayList<>();
        for (int left = rank; left < order.length; left++) {
            supervision.poll();
            // At this length it would add 1 to a variance's factor, given all the curvature that errors could hide.
            double[] flat = solved(Arrays.copyOf(lower[left], rank), -1 / Math.sqrt(accuracy));
            flat[order[left]] = scale[order[left]] / Math.sqrt(accuracy);
            flats.add(flat);
        }
        for (int unknown = 0; unknown < scale.length; unknown++) {
            if (!known[unknown] && !(scale[unknown] > 0 && Double.isFinite(scale[unknown]))) {
                flats.add(new double[scale.length]);
                flats.get(flats.size() - 1)[unknown] = ENDLESS;
            }
        }
        return new Covariance(List.of(roots), flats, 1);
    }

    /** Solves Lᵀx = b over the first pivots, overwriting b, and returns a multiple of x as a move of the unknowns. */
    private double[] solved(double[] side, double multiple) {
        double[] move = new double[scale.length];
        for (int pivot = side.length - 1; pivot >= 0; pivot--) {
            double[] row = lower[pivot];
            double element = side[pivot] / row[pivot];
            for (int earlier = 0; earlier < pivot && element != 0; earlier++) {
                side[earlier] -= element * row[earlier];
            }
            move[order[pivot]] = multiple * element * scale[order[pivot]];
        }
        return move;
    }
}
