package dev.thalweg.solve.check;

import dev.thalweg.solve.GradientCheck.Verdict;

/**
 * How one slope compares with its estimate.
 *
 * @param gap their distance, relative to the size by which it was judged
 * @param doubt why it is inconclusive, or empty
 */
record Finding(Verdict verdict, double actual, double expected, double gap, String doubt) {
    static Finding of(Verdict verdict, double actual, double expected, double size) {
        double distance = Math.abs(actual - expected);
        double gap = distance == 0 ? 0 : distance / Math.max(size, Math.max(Math.abs(actual), Math.abs(expected)));
        return new Finding(verdict, actual, expected, Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap, "");
    }

    static Finding inconclusive(double actual, double expected, String doubt) {
        return new Finding(
                Verdict.INCONCLUSIVE, actual, expected, of(Verdict.INCONCLUSIVE, actual, expected, 0).gap, doubt);
    }

    boolean is(Verdict other) {
        return verdict == other;
    }

    boolean isWorseThan(Finding other) {
        return verdict != other.verdict ? verdict.compareTo(other.verdict) > 0 : gap > other.gap;
    }
}
