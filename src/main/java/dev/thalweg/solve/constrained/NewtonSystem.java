package dev.thalweg.solve.constrained;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.KktMatrix;
import dev.thalweg.solve.run.Norms;
import dev.thalweg.solve.sparse.Inertia;

/**
 * The linear system of a step, with the slacks eliminated and the inertia corrected (Wächter and Biegler 2006, section
 * 3.1). For curvatures Σ of the bounds, it solves
 *
 * <pre>
 * (H + Σ + δw) dw + Aᵀ dy = -slopes
 *            A dw - δc dy = -residual,   where A = [J  -I].
 * </pre>
 */
final class NewtonSystem {
    private static final double FIRST_SHIFT = 1e-4;
    private static final double LEAST_SHIFT = 1e-20;
    private static final double GREATEST_SHIFT = 1e40;
    private static final double FIRST_GROWTH = 100;
    private static final double GROWTH = 8;
    private static final double DECAY = 3;
    private static final double DUAL_SHIFT = 1e-8;

    /** Σ, to be set before factoring. */
    final double[] curvature;

    /** dw and dy, after a solve. */
    final double[] primalStep;

    final double[] multiplierStep;

    private final ScaledProblem problem;
    private final KktMatrix matrix;
    private final Supervision supervision;
    private final double[] diagonal;
    private final double[] vector;
    private final double[] product;
    private double shift;
    private double dualShift;
    private double lastShift;

    NewtonSystem(ScaledProblem problem) {
        this.problem = problem;
        matrix = problem.matrix;
        supervision = problem.run.budget().supervision();
        curvature = new double[problem.size];
        primalStep = new double[problem.size];
        multiplierStep = new double[problem.size - problem.unknowns];
        diagonal = new double[problem.size];
        vector = new double[problem.size];
        product = new double[problem.size];
    }

    /** Makes the next δw start far below the last, as it can where steps converge fast. */
    void expectSmallerShift() {
        lastShift /= FIRST_GROWTH;
    }

    /** The δw of the last factorization. */
    double shift() {
        return shift;
    }

    /**
     * Factors with the least δw that makes the Hessian positive definite along the constraints. False if there is none.
     *
     * @param leastDualShift δc if the rows are independent
     */
    boolean factor(double barrier, double leastDualShift) {
        double regularization = Math.max(leastDualShift, DUAL_SHIFT * Math.pow(barrier, 0.25));
        shift = 0;
        dualShift = leastDualShift;
        Inertia inertia = factor();
        while (!inertia.isRegularWith(multiplierStep.length)) {
            if (inertia.negative() < multiplierStep.length && dualShift < regularization) {
                dualShift = regularization;
            } else if (shift == 0) {
                shift = lastShift == 0 ? FIRST_SHIFT : Math.max(LEAST_SHIFT, lastShift / DECAY);
            } else if (shift < GREATEST_SHIFT) {
                dualShift = inertia.zero() > 0 || inertia.negative() < multiplierStep.length
                        ? Math.max(regularization, GROWTH * dualShift)
                        : dualShift;
                shift *= lastShift == 0 ? FIRST_GROWTH : GROWTH;
            } else {
                return false;
            }
            inertia = factor();
        }
        lastShift = shift > 0 ? shift : lastShift;
        return true;
    }

    /** Factors with given shifts, and says whether the inertia is right. */
    boolean factorWith(double primal, double dual) {
        shift = primal;
        dualShift = dual;
        return factor().isRegularWith(multiplierStep.length);
    }

    /** The δc of the last factorization. */
    double dualShift() {
        return dualShift;
    }

    private Inertia factor() {
        for (int i = 0; i < diagonal.length; i++) {
            double own = total(i);
            diagonal[i] = i < problem.unknowns ? own : -(1 / own + dualShift);
        }
        return matrix.factor(diagonal, supervision);
    }

    /** A slack without bounds gets no curvature, which drops its row, so that its multiplier stays 0. */
    private double total(int variable) {
        if (problem.isFixed(variable)) {
            return Double.POSITIVE_INFINITY;
        }
        boolean isFreeSlack =
                variable >= problem.unknowns && !problem.hasLower(variable) && !problem.hasUpper(variable);
        return isFreeSlack ? 0 : curvature[variable] + shift;
    }

    /** Finds the steps, and says whether they are finite. An inaccurate solve is redone with more stable pivots. */
    boolean solve(double[] slopes, double[] residual) {
        int unknowns = problem.unknowns;
        while (!solveReduced(slopes, residual) && matrix.tightenPivoting()) {
            factor();
        }
        System.arraycopy(vector, 0, primalStep, 0, unknowns);
        System.arraycopy(vector, unknowns, multiplierStep, 0, multiplierStep.length);
        matrix.multiply(vector, product);
        for (int i = unknowns; i < vector.length; i++) {
            // Either row of the system gives a slack's step. This takes the one that doesn't magnify rounding errors.
            primalStep[i] = total(i) > 1
                    ? (vector[i] - slopes[i]) / total(i)
                    : product[i] + residual[i - unknowns] - dualShift * vector[i];
        }
        return Double.isFinite(Norms.max(primalStep)) && Double.isFinite(Norms.max(multiplierStep));
    }

    private boolean solveReduced(double[] slopes, double[] residual) {
        int unknowns = problem.unknowns;
        for (int i = 0; i < vector.length; i++) {
            vector[i] = i < unknowns ? -slopes[i] : total(i) == 0 ? 0 : -residual[i - unknowns] - slopes[i] / total(i);
        }
        return matrix.solve(vector);
    }
}
