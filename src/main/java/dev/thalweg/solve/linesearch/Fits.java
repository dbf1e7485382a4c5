package dev.thalweg.solve.linesearch;

/** Minimizers of polynomials through two trials. Each is NaN or infinite where its polynomial has none. */
final class Fits {
    private Fits() {}

    /** Where the slope, taken as linear, is zero. */
    static double secant(Trial a, Trial b) {
        Trial nearer = Math.abs(a.slope) < Math.abs(b.slope) ? a : b;
        return nearer.step - (b.step - a.step) * (nearer.slope / (b.slope - a.slope));
    }

    /** Of the parabola with the value and slope of {@code a} and the given value at {@code step}. */
    static double quadratic(Trial a, double step, double value) {
        double width = step - a.step;
        double excess = value - a.value - width * a.slope;
        return excess > 0 ? a.step - width * (width * a.slope / excess) / 2 : Double.NaN;
    }

    /** Of the cubic with both values and slopes, or the secant step where noise hides the values' difference. */
    static double cubic(Trial a, Trial b, double noise) {
        double width = b.step - a.step;
        double departure = b.value - a.value - width * (a.slope + b.slope) / 2;
        if (Math.abs(departure) <= noise) {
            return secant(a, b);
        }
        double theta = 3 * (a.value - b.value) / width + a.slope + b.slope;
        double scale = Math.max(Math.abs(theta), Math.max(Math.abs(a.slope), Math.abs(b.slope)));
        double radicand = (theta / scale) * (theta / scale) - (a.slope / scale) * (b.slope / scale);
        double gamma = Math.copySign(scale * Math.sqrt(radicand), width);
        return a.step + width * ((gamma - a.slope + theta) / (2 * gamma - a.slope + b.slope));
    }
}
