package dev.thalweg.solve.statistics;

import static dev.thalweg.solve.linalg.PlainKernels.dot;

import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The moves of the unknowns that keep some constraints, to first order. Each constraint that is independent of the
 * earlier ones expresses one unknown through the others, so that x = Tx, and the covariance is T (TᵀHT)⁻ Tᵀ.
 */
public final class NullSpace {
    /** A gradient of which elimination leaves less than this part depends on the earlier ones. */
    private static final double DEPENDENT = 1e-9;

    /** The move of {@code unknown} is the inner product of {@code multiples} with the moves of the others. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Substitution(int unknown, double[] multiples) {}

    private final List<Substitution> substitutions = new ArrayList<>();
    private final boolean[] fixed;
    private final boolean[] known;
    private final double[] sizes;

    /**
     * @param fixed the unknowns that don't move at all
     * @param sizes of the unknowns, for comparing the elements of a gradient
     */
    public NullSpace(boolean[] fixed, double[] sizes) {
        this.fixed = fixed;
        this.sizes = sizes;
        known = fixed.clone();
    }

    /** Takes in a constraint's gradient, and overwrites it. */
    public void add(double[] gradient) {
        Arrays.setAll(gradient, i -> fixed[i] ? 0 : gradient[i]);
        int first = largest(gradient);
        double size = Math.abs(gradient[first]) * sizes[first];
        substitutions.forEach(substitution -> substitute(substitution, gradient));
        int unknown = largest(gradient);
        if (Math.abs(gradient[unknown]) * sizes[unknown] > DEPENDENT * size) {
            double[] multiples = new double[gradient.length];
            Arrays.setAll(multiples, i -> i == unknown ? 0 : -gradient[i] / gradient[unknown]);
            substitutions.add(new Substitution(unknown, multiples));
            known[unknown] = true;
        }
    }

    private int largest(double[] gradient) {
        int largest = 0;
        for (int i = 1; i < gradient.length; i++) {
            largest = Math.abs(gradient[i]) * sizes[i] > Math.abs(gradient[largest]) * sizes[largest] ? i : largest;
        }
        return largest;
    }

    private static void substitute(Substitution substitution, double[] row) {
        double element = row[substitution.unknown];
        row[substitution.unknown] = 0;
        for (int i = 0; i < row.length && element != 0; i++) {
            row[i] += element * substitution.multiples[i];
        }
    }

    /** The number of independent constraints. */
    public int rank() {
        return substitutions.size();
    }

    /** The unknowns that are fixed or expressed through others. The caller must not change the array. */
    boolean[] known() {
        return known;
    }

    /** Multiplies each row by T. */
    void reduceRows(double[][] matrix, Supervision supervision) {
        for (double[] row : matrix) {
            supervision.poll();
            substitutions.forEach(substitution -> substitute(substitution, row));
        }
    }

    /** Replaces a symmetric H by TᵀHT. */
    void reduce(double[][] matrix, Supervision supervision) {
        reduceRows(matrix, supervision);
        for (int row = 0; row < matrix.length && rank() > 0; row++) {
            for (int column = 0; column < row; column++) {
                double element = matrix[row][column];
                matrix[row][column] = matrix[column][row];
                matrix[column][row] = element;
            }
        }
        reduceRows(matrix, supervision);
    }

    /** Fills in the moves of the unknowns that were expressed through others. */
    void complete(double[] move) {
        for (int at = substitutions.size() - 1; at >= 0; at--) {
            Substitution substitution = substitutions.get(at);
            move[substitution.unknown] = dot(substitution.multiples, move, move.length);
        }
    }

    public boolean isFixed(int unknown) {
        return fixed[unknown];
    }
}
