package dev.thalweg.solve.linalg;

/**
 * The solver's one model of rounding error in the objective's value f. Where the Hessian H is known it also uses the
 * <em>magnitude</em> M = Σ |Hᵢᵢ| xᵢ², the size of the terms that may have cancelled in f. Elsewhere M is 0.
 */
public final class RoundOff {
    public static final double EPSILON = Math.ulp(1.0);

    /** A sum of m terms errs by up to m ε of their size, and typically by √m ε (Higham 2002, section 4.2). */
    public static final double OF_A_LONG_SUM = 1e-12;

    private RoundOff() {}

    /** Values that differ by more than this differ in truth. */
    public static double most(double value, double magnitude) {
        return OF_A_LONG_SUM * (Math.abs(value) + magnitude);
    }

    /**
     * The error of a short formula. Residuals r that are rounded by ε√M and then squared give 2ε√(fM) + ε²M, and f is
     * rounded too.
     */
    public static double least(double value, double magnitude) {
        double size = Math.abs(value);
        return 4 * EPSILON * (size + Math.sqrt(size) * Math.sqrt(magnitude)) + ofUnknowns(magnitude);
    }

    /** The error of a sum of so many terms that don't cancel. */
    public static double ofSum(double value, double terms) {
        return Math.min(OF_A_LONG_SUM, EPSILON * (16 + Math.sqrt(terms))) * Math.abs(value);
    }

    /** By how much a minimum's value rises when each unknown is off by a few units in its last place. */
    public static double ofUnknowns(double magnitude) {
        return 16 * EPSILON * EPSILON * magnitude;
    }

    /** The magnitude M, from the absolute values of the Hessian's diagonal. */
    public static double magnitude(double[] point, double[] curvature) {
        double magnitude = 0;
        for (int unknown = 0; unknown < point.length; unknown++) {
            magnitude += curvature[unknown] * point[unknown] * point[unknown];
        }
        return Double.isFinite(magnitude) ? magnitude : 0;
    }
}
