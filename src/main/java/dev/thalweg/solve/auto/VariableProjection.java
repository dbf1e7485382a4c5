package dev.thalweg.solve.auto;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.linalg.PlainKernels;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Eliminates the unknowns that enter a fit linearly (Golub and Pereyra 1973). They are solved for at every point, so
 * their starts play no part, and the steps of the others see the Schur complement of the Gauss-Newton matrix, which is
 * Kaufman's (1975) form.
 */
final class VariableProjection implements MatrixSource {
    /** A pivot below this part of its unknown's own curvature is a rounding error. */
    private static final double REDUNDANT = 1e-13;

    /** A linear fit that could gain less than this part of the value is finished. */
    private static final double SOLVED = 1e-10;

    private static final double SMALLEST_SQUARE = 1e-280;

    private final Iterate iterate;
    private final Structure structure;
    private final MatrixSource gaussNewton;
    private final BitSet linear;
    private final DenseHessian normal;
    private final boolean[] free;
    private final double[] gradient;
    private final double[] step;

    /** By linear unknown: the length that its column of the Jacobian was divided by. */
    private final double[] lengths;

    VariableProjection(Iterate iterate, Structure structure, MatrixSource gaussNewton, BitSet linear) {
        this.structure = structure;
        lengths = new double[iterate.size()];
        this.iterate = iterate;
        this.gaussNewton = gaussNewton;
        this.linear = linear;
        normal = new DenseHessian(iterate.size());
        free = new boolean[iterate.size()];
        gradient = new double[iterate.size()];
        step = new double[iterate.size()];
    }

    boolean isLinear(int unknown) {
        return linear.get(unknown);
    }

    /** The matrix with the free linear unknowns eliminated. Its point must be the iterate's. */
    @Override
    public void fill(double[] point, double[][] matrix) {
        fillScaled(point, matrix);
        Arrays.setAll(step, unknown -> REDUNDANT * matrix[unknown][unknown]);
        for (int pivot = linear.nextSetBit(0); pivot >= 0; pivot = linear.nextSetBit(pivot + 1)) {
            double[] own = matrix[pivot];
            for (int row = 0; row < matrix.length && !iterate.isActive(pivot) && own[pivot] > step[pivot]; row++) {
                double multiple = row == pivot ? 0 : own[row] / own[pivot];
                for (int column = 0; column < matrix.length && multiple != 0; column++) {
                    matrix[row][column] -= multiple * own[column];
                }
            }
            for (int other = 0; other < matrix.length; other++) {
                own[other] = 0;
                matrix[other][pivot] = 0;
            }
        }
        for (int unknown = 0; unknown < matrix.length; unknown++) {
            matrix[unknown][unknown] = linear.get(unknown) ? 0 : Math.max(matrix[unknown][unknown], step[unknown]);
        }
    }

    /**
     * The Gauss-Newton matrix. Where a linear unknown's column of the Jacobian is too long or short to be squared, as
     * that of exp(0.2*year) is, those columns are first scaled to length 1, which leaves the Schur complement as it is.
     */
    private void fillScaled(double[] point, double[][] matrix) {
        gaussNewton.fill(point, matrix);
        Arrays.fill(lengths, 1);
        if (linear.stream().allMatch(i -> matrix[i][i] > SMALLEST_SQUARE && matrix[i][i] < 1 / SMALLEST_SQUARE)) {
            return;
        }
        Supervision supervision = iterate.budget().supervision();
        structure.jacobian().flatMap(tape -> DenseMatrix.of(tape, supervision)).ifPresent(jacobian -> {
            int size = point.length;
            double[][] root = new double[size][size];
            iterate.budget().countHessian();
            jacobian.fillSquareRoot(point, root, supervision);
            double[][] columns = new double[size][size];
            for (int unknown = 0; unknown < size; unknown++) {
                for (int row = 0; row < size; row++) {
                    columns[unknown][row] = root[row][unknown];
                }
                double length = Norms.two(columns[unknown], size);
                lengths[unknown] = linear.get(unknown) && length >= Double.MIN_NORMAL ? length : 1;
                for (int row = 0; row < size; row++) {
                    columns[unknown][row] /= lengths[unknown];
                }
            }
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    matrix[row][column] = PlainKernels.dot(columns[row], columns[column], size);
                }
            }
        });
    }

    /**
     * Sets a point's linear unknowns to their best values within their bounds, by an active set method. It begins at 0,
     * since a step from 1 could never reach an amplitude of 1e-40.
     */
    void project(double[] point) {
        for (int unknown = 0; unknown < point.length; unknown++) {
            point[unknown] = iterate.clamp(unknown, linear.get(unknown) ? 0 : point[unknown]);
        }
        normal.fill(this::fillScaled, point);
        for (int round = 0; round <= linear.cardinality() + 2; round++) {
            double value = iterate.sample(point, gradient);
            findStep(point);
            if (!(PlainKernels.dot(step, gradient, step.length) > SOLVED * Math.abs(value))) {
                return;
            }
            advance(point);
        }
    }

    /** Sets {@code step} to minus Newton's, for the linear unknowns that it doesn't push out of their bounds. */
    private void findStep(double[] point) {
        for (int unknown = 0; unknown < free.length; unknown++) {
            gradient[unknown] = linear.get(unknown) ? gradient[unknown] : 0;
            free[unknown] = linear.get(unknown) && room(point, unknown, gradient[unknown]) > 0;
        }
        for (boolean blocked = true; blocked; ) {
            normal.restrictTo(free);
            Arrays.setAll(step, unknown -> gradient[unknown] / lengths[unknown]);
            normal.precondition(step, step);
            Arrays.setAll(step, unknown -> step[unknown] / lengths[unknown]);
            blocked = false;
            for (int unknown = 0; unknown < free.length; unknown++) {
                if (free[unknown] && room(point, unknown, step[unknown]) == 0) {
                    free[unknown] = false;
                    blocked = true;
                }
            }
        }
    }

    /** Takes the step as far as the first bound. */
    private void advance(double[] point) {
        double part = 1;
        for (int unknown = 0; unknown < point.length; unknown++) {
            part = step[unknown] == 0
                    ? part
                    : Math.min(
                            part,
                            (1 + 4 * RoundOff.EPSILON) * room(point, unknown, step[unknown]) / Math.abs(step[unknown]));
        }
        for (int unknown = 0; unknown < point.length; unknown++) {
            point[unknown] = iterate.clamp(unknown, point[unknown] - part * step[unknown]);
        }
    }

    /** How far an unknown can move against the sign of {@code slope}. */
    private double room(double[] point, int unknown, double slope) {
        return slope > 0 ? point[unknown] - iterate.lower(unknown) : iterate.upper(unknown) - point[unknown];
    }
}
