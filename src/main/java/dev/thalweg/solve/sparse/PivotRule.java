package dev.thalweg.solve.sparse;

import java.util.BitSet;

/** Judges the pivots of one factorization, and counts their signs. The matrix is scaled to elements of at most 1. */
final class PivotRule {
    /** What is left of a dependent row is rounding error, up to this part of what it was. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final double RAISED = 1e-8;

    private final BitSet multipliers;

    /** Without multipliers a positive pivot is stable, as in Cholesky's method, and any other ends the attempt. */
    final boolean isDefinite;

    /** The u of Duff and Reid: no element of L exceeds 1/u. */
    double threshold;

    private double[] diagonal = {};
    private int negative;
    private int zero;

    PivotRule(BitSet multipliers) {
        this.multipliers = multipliers;
        isDefinite = multipliers.isEmpty();
    }

    void begin(double[] scaledDiagonal, double least) {
        diagonal = scaledDiagonal;
        threshold = least;
        negative = 0;
        zero = 0;
    }

    /** Whether a variable's column is zero up to rounding. An unknown's curvature may be small from the outset. */
    boolean isNegligible(int variable, double largest) {
        return largest <= NEGLIGIBLE
                && (multipliers.get(variable)
                        || diagonal[variable] == 0
                        || largest <= NEGLIGIBLE * Math.abs(diagonal[variable]));
    }

    /**
     * A pivot that can't be delayed is taken as it is, unless it is rounding error. It is then raised to √ε of its
     * column, and iterative refinement makes up for that (Li and Demmel 1998).
     */
    double forced(int variable, double pivot, double restOfColumn) {
        return Math.abs(pivot) > NEGLIGIBLE * restOfColumn
                ? pivot
                : RAISED * restOfColumn * (multipliers.get(variable) ? -1 : 1);
    }

    /** Counts a pivot, and returns its inverse; 0 for a pivot that has none. */
    double invert(double pivot) {
        boolean regular = Math.abs(pivot) >= Double.MIN_NORMAL && Double.isFinite(pivot);
        zero += regular ? 0 : 1;
        negative += regular && pivot < 0 ? 1 : 0;
        return regular ? 1 / pivot : 0;
    }

    /** Counts a pivot of two rows. */
    void countPair(double determinant, double trace) {
        negative += determinant < 0 ? 1 : trace < 0 ? 2 : 0;
    }

    boolean hasFailed() {
        return isDefinite && negative + zero > 0;
    }

    Inertia inertia() {
        return new Inertia(negative, zero);
    }
}
