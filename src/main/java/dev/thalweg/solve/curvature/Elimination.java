package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;

/** Factors a symmetric matrix as L D Lᵀ without pivoting. An instance belongs to one layout, and threads share it. */
interface Elimination {
    /**
     * Stands in for a pivot of 0, as that of the multiplier of a value whose gradient vanishes. For an unknown its sign
     * marks the matrix as not positive definite.
     */
    double ZERO_PIVOT = -1e-100;

    /** Listing every update pays while the columns are this short. */
    int LISTED_UPDATES_AN_ENTRY = 4;

    static Elimination of(Layout layout) {
        return layout.updates() <= (double) LISTED_UPDATES_AN_ENTRY * layout.row.length
                ? new ListedElimination(layout)
                : new SupernodalElimination(layout);
    }

    /** Roughly the operations of one factorization. */
    double work();

    /** The length of the working space that {@link #factor} needs. */
    int scratch();

    /** Replaces the matrix in {@code cell} by D and L. */
    void factor(double[] cell, double[] scratch, Supervision supervision);
}
