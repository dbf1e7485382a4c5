package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.BitSet;
import java.util.Optional;

/** The second-order structure of the function that is minimized. Its parts are made on demand, and shared. */
public interface Structure {
    /** Roughly how many nodes an evaluation visits. */
    double work();

    /** How many distinct nodes the function is written with, which decides how much code its derivatives take. */
    default long codeSize() {
        return 0;
    }

    /** The exact Hessian; empty if its code would be too large. */
    Optional<Tape> hessian();

    /** The Gauss-Newton matrix; empty unless the function is a sum of weighted squares, plus any constant. */
    Optional<Tape> gaussNewton();

    /** The same matrix for {@link DenseMatrix#fillSquareRoot}, from a long tape with each residual's own gradient. */
    default Optional<Tape> jacobian() {
        return Optional.empty();
    }

    /**
     * Whether it is a sum of squares that runs over data or has more residuals than unknowns, unlike a system of
     * equations.
     */
    default boolean isFit() {
        return false;
    }

    /** In a sum of squares, unknowns in which all residuals are linear at once. */
    default BitSet linear() {
        return new BitSet();
    }

    /** Unknowns on which the function depends at no point. It may cost many evaluations' time. */
    default BitSet unused(Supervision supervision) {
        return new BitSet();
    }

    /** How many unknowns are the user's own. The others follow, stand for kinks, and get no warnings. */
    default int writtenUnknowns() {
        return Integer.MAX_VALUE;
    }

    /** Whether the unknowns may choose between formulas, as through {@code max}, {@code abs} or {@code if}. */
    boolean isPiecewise();
}
