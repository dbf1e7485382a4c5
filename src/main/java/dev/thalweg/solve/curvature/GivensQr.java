package dev.thalweg.solve.curvature;

/** The R of a QR factorization, built a row at a time by Givens rotations, so that the rows need not be kept. */
public final class GivensQr {
    private final double[][] upper;

    /** Keeps R in the array, which holds that of the rows so far. */
    public GivensQr(double[][] upper) {
        this.upper = upper;
    }

    /** Multiplies a vector by the inverse of RᵀR. */
    public void solve(double[] vector) {
        for (int row = 0; row < vector.length; row++) {
            vector[row] /= upper[row][row];
            for (int column = row + 1; column < vector.length; column++) {
                vector[column] -= upper[row][column] * vector[row];
            }
        }
        for (int row = vector.length - 1; row >= 0; row--) {
            for (int column = row + 1; column < vector.length; column++) {
                vector[row] -= upper[row][column] * vector[column];
            }
            vector[row] /= upper[row][row];
        }
    }

    /** Takes in a row, and leaves it zero. */
    public void add(double[] row) {
        for (int pivot = 0; pivot < row.length; pivot++) {
            if (row[pivot] != 0) {
                double[] own = upper[pivot];
                double square = own[pivot] * own[pivot] + row[pivot] * row[pivot];
                // Math.hypot is slow, so it serves only where the square overflows or loses digits.
                double length =
                        square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(own[pivot], row[pivot]);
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
