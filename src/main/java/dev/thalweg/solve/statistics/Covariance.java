package dev.thalweg.solve.statistics;

import static dev.thalweg.solve.linalg.PlainKernels.dot;

import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A covariance matrix as a multiple of Σ vvᵀ over some directions v, its roots, beside the flat directions along which
 * the data say nothing. A quantity is undetermined if it moves along a flat direction. Any other gets the variance that
 * all generalized inverses agree on, so a prediction has an error even if its unknowns are redundant. It is immutable.
 */
public final class Covariance {
    /** The relative rounding error of a long sum of products. */
    private static final double ROUNDING = 2e-14;

    private static final double MARGIN = 10;
    private static final double WORST_ACCURACY = 1e-6;

    private final List<double[]> roots;
    private final List<double[]> flats;
    private final double multiple;

    Covariance(List<double[]> roots, List<double[]> flats, double multiple) {
        this.roots = roots;
        this.flats = flats;
        this.multiple = multiple;
    }

    /** Every variance is NaN. */
    public static Covariance undefined() {
        return new Covariance(List.of(), List.of(), Double.NaN);
    }

    /**
     * The inverse of a Gauss-Newton matrix, which is overwritten.
     *
     * @param squareRoot fills in an R of which the matrix is RᵀR, and tells whether it could
     */
    public static Covariance ofGaussNewton(
            double[][] matrix,
            long residuals,
            Predicate<double[][]> squareRoot,
            NullSpace moves,
            Supervision supervision) {
        double accuracy = ROUNDING * Math.max(1, Math.sqrt((double) residuals) / 10);
        moves.reduce(matrix, supervision);
        PivotedInverse inverse = new PivotedInverse(Information.of(matrix), moves.known(), accuracy, supervision);
        if (inverse.leastPivot() < accuracy / WORST_ACCURACY && squareRoot.test(matrix)) {
            // JᵀJ has lost too many digits, so start again from J, whose errors count only squared.
            moves.reduceRows(matrix, supervision);
            inverse = new PivotedInverse(
                    Information.ofSquareRoot(matrix), moves.known(), Math.pow(MARGIN * accuracy, 2), supervision);
        }
        return inverse.covariance(supervision).along(moves);
    }

    /** The inverse of a Hessian, which is overwritten. */
    public static Covariance ofHessian(
            double[][] matrix, double[] point, double[] gradient, NullSpace moves, Supervision supervision) {
        // Along a curved ridge, as of a*b, the Hessian is singular only as far as the gradient is zero.
        double accuracy = MARGIN * ROUNDING;
        for (int position = 0; position < point.length; position++) {
            double curvature = matrix[position][position];
            if (!moves.isFixed(position) && curvature > 0) {
                double size = Math.max(Math.abs(point[position]), 1 / Math.sqrt(curvature));
                accuracy = Math.max(accuracy, MARGIN * Math.abs(gradient[position]) / (curvature * size));
            }
        }
        moves.reduce(matrix, supervision);
        return new PivotedInverse(
                        Information.of(matrix), moves.known(), Math.min(accuracy, WORST_ACCURACY), supervision)
                .covariance(supervision)
                .along(moves);
    }

    private Covariance along(NullSpace moves) {
        roots.forEach(moves::complete);
        flats.forEach(moves::complete);
        return this;
    }

    /** False for {@link #undefined}. */
    public boolean isDefined() {
        return !roots.isEmpty() || !flats.isEmpty();
    }

    /** The number of independent directions that are determined. */
    public int rank() {
        return roots.size();
    }

    public Covariance times(double factor) {
        return new Covariance(roots, flats, multiple * factor);
    }

    /** The mean eigenvalue of CB, for this matrix C and a symmetric B. It is 1 if they are inverses. */
    public double meanRatio(double[][] middle) {
        return multiple
                * roots.stream()
                        .mapToDouble(root -> dot(root, product(middle, root), root.length))
                        .sum()
                / rank();
    }

    /** CBC, for this matrix C and a positive semidefinite B. */
    public Covariance sandwich(double[][] middle, Supervision supervision) {
        double[][] inner = new double[rank()][rank()];
        double trace = 0;
        for (int one = 0; one < rank(); one++) {
            supervision.poll();
            double[] product = product(middle, roots.get(one));
            Arrays.setAll(inner[one], other -> dot(roots.get(other), product, product.length));
            trace += inner[one][one];
        }
        if (!(trace > 0)) {
            return times(trace);
        }
        // The roots keep their mean length, so that the test for a flat direction stays as strict.
        double mean = trace / rank();
        return new Covariance(combined(inner, mean, supervision), flats, multiple * multiple * mean);
    }

    /** With the roots as V and the matrix as mean·KKᵀ, by Cholesky's method, the columns of VK. */
    private List<double[]> combined(double[][] inner, double mean, Supervision supervision) {
        List<double[]> combined = new ArrayList<>();
        Information rest = Information.of(inner);
        for (int pivot = 0; pivot < rank(); pivot++) {
            supervision.poll();
            double diagonal = inner[pivot][pivot];
            double[] root = new double[roots.get(0).length];
            for (int other = pivot; other < rank() && diagonal > ROUNDING * mean; other++) {
                double[] earlier = roots.get(other);
                double element = inner[pivot][other] / Math.sqrt(diagonal * mean);
                Arrays.setAll(root, unknown -> root[unknown] + element * earlier[unknown]);
                if (other > pivot) {
                    rest.subtract(other, inner[pivot][other] / diagonal, pivot);
                }
            }
            combined.add(root);
        }
        return combined;
    }

    /** An unknown that doesn't move counts for nothing, even if its elements aren't finite. */
    private static double[] product(double[][] symmetric, double[] move) {
        double[] product = new double[move.length];
        for (int unknown = 0; unknown < move.length; unknown++) {
            double[] row = symmetric[unknown];
            for (int other = 0; other < move.length && move[unknown] != 0; other++) {
                product[other] += Double.isFinite(row[other]) || Double.isFinite(symmetric[other][other])
                        ? move[unknown] * row[other]
                        : 0;
            }
        }
        return product;
    }

    /**
     * The standard errors of some quantities by the delta method, with NaN for one that is undetermined.
     *
     * @param slopes gives the slope of each along a direction
     */
    public double[] errors(int count, UnaryOperator<double[]> slopes) {
        double[] variances = sumsOfSquares(roots, count, slopes);
        double[] flatness = sumsOfSquares(flats, count, slopes);
        Arrays.setAll(
                variances, at -> flatness[at] <= variances[at] ? Math.sqrt(multiple * variances[at]) : Double.NaN);
        return variances;
    }

    private static double[] sumsOfSquares(List<double[]> directions, int count, UnaryOperator<double[]> slopes) {
        double[] sums = new double[count];
        for (double[] direction : directions) {
            double[] along = slopes.apply(direction);
            Arrays.setAll(sums, at -> sums[at] + along[at] * along[at]);
        }
        return sums;
    }

    /**
     * The whole matrix.
     *
     * @param errors those of the unknowns; one that is NaN gets NaN in its row and column */
    public double[][] matrix(double[] errors) {
        double[][] byUnknown = new double[errors.length][];
        Arrays.setAll(
                byUnknown,
                unknown -> roots.stream().mapToDouble(root -> root[unknown]).toArray());
        double[][] matrix = new double[errors.length][errors.length];
        for (int row = 0; row < errors.length; row++) {
            for (int column = 0; column <= row; column++) {
                matrix[row][column] = Double.isNaN(errors[row] + errors[column])
                        ? Double.NaN
                        : multiple * dot(byUnknown[row], byUnknown[column], rank());
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }
}
