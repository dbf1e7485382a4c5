package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Norms;

/** A point of a {@link ScaledProblem} with its multipliers, and what is known there. */
final class PrimalDual {
    /** The unknowns and then the slacks. */
    final double[] primal;

    /** The y of the Lagrangian f + yᵀ(c - s). */
    final double[] multipliers;

    /** The multipliers of the bounds, which are positive; 0 where there is no bound. */
    final double[] lowerDual;

    final double[] upperDual;

    /** The unknowns, and the values there, in the user's units. */
    final double[] point;

    final double[] values;

    double objective;

    /** c - s. */
    final double[] residual;

    /** The objective's gradient by the unknowns. */
    final double[] gradient;

    /** The Lagrangian's gradient by all variables. */
    final double[] slopes;

    PrimalDual(ScaledProblem problem) {
        primal = new double[problem.size];
        multipliers = new double[problem.size - problem.unknowns];
        lowerDual = new double[problem.size];
        upperDual = new double[problem.size];
        point = new double[problem.unknowns];
        values = problem.run.newValues();
        residual = new double[multipliers.length];
        gradient = new double[problem.unknowns];
        slopes = new double[problem.size];
    }

    void set(PrimalDual other) {
        objective = other.objective;
        double[][] from = other.arrays();
        double[][] to = arrays();
        for (int at = 0; at < to.length; at++) {
            System.arraycopy(from[at], 0, to[at], 0, to[at].length);
        }
    }

    private double[][] arrays() {
        return new double[][] {primal, multipliers, lowerDual, upperDual, point, values, residual, gradient, slopes};
    }

    /** θ, the 1-norm of the residual. */
    double infeasibility() {
        return Norms.sum(residual);
    }
}
