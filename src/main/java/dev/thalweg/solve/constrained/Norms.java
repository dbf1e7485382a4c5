package dev.thalweg.solve.constrained;

/** Norms of vectors. Each is NaN if an element is. */
final class Norms {
    private Norms() {}

    static double max(double[] vector) {
        double largest = 0;
        for (double element : vector) {
            largest = Math.max(largest, Math.abs(element));
        }
        return largest;
    }

    static double sum(double[] vector) {
        double total = 0;
        for (double element : vector) {
            total += Math.abs(element);
        }
        return total;
    }
}
