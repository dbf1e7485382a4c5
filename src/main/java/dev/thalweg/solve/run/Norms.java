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
}
