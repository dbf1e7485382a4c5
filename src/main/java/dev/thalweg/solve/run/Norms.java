package dev.thalweg.solve.run;

/** Norms of vectors. Each is NaN if an element is. */
public final class Norms {
    private Norms() {}

    public static double max(double[] vector) {
        double largest = 0;
        for (double element : vector) {
            largest = Math.max(largest, Math.abs(element));
        }
        return largest;
    }

    public static double sum(double[] vector) {
        double total = 0;
        for (double element : vector) {
            total += Math.abs(element);
        }
        return total;
    }

    /** The Euclidean length of the first {@code size} elements, free of overflow and underflow. */
    public static double two(double[] vector, int size) {
        double largest = 0;
        for (int row = 0; row < size; row++) {
            largest = Math.max(largest, Math.abs(vector[row]));
        }
        if (largest == 0 || !Double.isFinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (int row = 0; row < size; row++) {
            sum += (vector[row] / largest) * (vector[row] / largest);
        }
        return largest * Math.sqrt(sum);
    }
}
