package dev.thalweg.solve.verdict;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;

/**
 * Solves H x = b by preconditioned conjugate gradients, which is the Lanczos process and needs only products with H.
 * While every p'Hp is positive, the residual's part along an eigenvector whose eigenvalue is not positive can't shrink.
 * So for a random b, either some p has p'Hp ≤ 0, or a residual below δ‖b‖/√n shows H to be positive definite with a
 * probability of about 1 - δ.
 */
final class Lanczos {
    /** What the process has found. */
    enum Finding {
        DEFINITE,
        /** Zero curvature, or none that is negative before the products ran out. */
        UNDECIDED,
        NEGATIVE
    }

    /** The δ above. */
    private static final double DOUBT = 1e-4;

    private final LocalHessian hessian;
    private final Passes passes;
    private final Budget budget;

    /** The direction of the last step. Unless H is definite, the curvature along it is negative or small. */
    final double[] direction;

    final double[] solution;

    Lanczos(LocalHessian hessian, Iterate iterate) {
        this.hessian = hessian;
        passes = iterate.passes();
        budget = iterate.budget();
        direction = new double[iterate.size()];
        solution = new double[iterate.size()];
    }

    /**
     * Solves for the chosen unknowns, from b in {@code residual}, which is overwritten. The allowance is in {@link
     * Budget#calls}.
     */
    Finding solve(boolean[] chosen, double[] residual, double allowance) {
        double end = budget.calls() + allowance;
        double[] work = new double[residual.length];
        Arrays.fill(solution, 0);
        precondition(chosen, residual, direction);
        double square = passes.dot(residual, direction);
        double goal = square * DOUBT * DOUBT / residual.length;
        // In exact arithmetic n steps would do.
        for (int steps = 0; square > goal && steps < 2.0 * residual.length + 2 && budget.calls() < end; steps++) {
            multiply(chosen, direction, work);
            double curvature = passes.dot(direction, work);
            double length = square / curvature;
            if (!(length > 0 && Double.isFinite(length))) {
                return curvature < 0 ? Finding.NEGATIVE : Finding.UNDECIDED;
            }
            passes.combine(1, solution, length, direction, solution);
            passes.combine(1, residual, -length, work, residual);
            precondition(chosen, residual, work);
            double oldSquare = square;
            square = passes.dot(residual, work);
            passes.combine(1, work, square / oldSquare, direction, direction);
        }
        return square <= goal ? Finding.DEFINITE : Finding.UNDECIDED;
    }

    void multiply(boolean[] chosen, double[] vector, double[] product) {
        hessian.multiply(vector, product);
        restrict(chosen, product);
    }

    void precondition(boolean[] chosen, double[] vector, double[] result) {
        hessian.precondition(vector, result);
        restrict(chosen, result);
    }

    private static void restrict(boolean[] chosen, double[] vector) {
        for (int unknown = 0; unknown < vector.length; unknown++) {
            vector[unknown] = chosen[unknown] ? vector[unknown] : 0;
        }
    }
}
