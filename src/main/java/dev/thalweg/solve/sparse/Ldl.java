package dev.thalweg.solve.sparse;

import dev.thalweg.machine.Supervision;

/**
 * The factors LDLᵀ of a sparse symmetric matrix plus a diagonal, for one thread. A matrix with multipliers is
 * equilibrated, and factored with pivots of one or two rows.
 */
public final class Ldl {
    /** Loose pivoting keeps the factors sparse, and refinement shows when it is too loose. */
    private static final double FIRST_THRESHOLD = 1e-10;

    private static final double LAST_THRESHOLD = 1e-2;
    private static final int EQUILIBRATIONS = 3;
    private static final int MOST_REFINEMENTS = 8;

    /** Bounds on the backward error ‖b - Ax‖ / (‖x‖ + ‖b‖) of the equilibrated system. */
    private static final double FULL_ACCURACY = 1e-15;

    private static final double FAIR_ACCURACY = 1e-11;

    private final SymmetricPattern pattern;
    private final boolean equilibrates;
    private final Elimination.Factors factors;

    /** It is 0 for a variable that is omitted. */
    private final double[] scale;

    private final double[] diagonal;
    private double[] cells = {};
    private double[] shift = {};
    private double[] right = {};
    private double[] residual = {};
    private double threshold = FIRST_THRESHOLD;

    public Ldl(Analysis analysis) {
        pattern = analysis.pattern;
        equilibrates = analysis.hasMultipliers;
        factors = analysis.elimination.newFactors();
        scale = new double[pattern.size()];
        diagonal = new double[pattern.size()];
    }

    /**
     * Factors a matrix of finite numbers. It keeps both arrays for {@link #solveAndRefine}.
     *
     * @param regularization is added to the diagonal. An infinite element omits its variable, which then counts as one
     *     eigenvalue of that sign and is 0 in every solution.
     */
    public Inertia factor(double[] matrix, double[] regularization, Supervision supervision) {
        cells = matrix;
        shift = regularization;
        for (int variable = 0; variable < scale.length; variable++) {
            scale[variable] = Double.isInfinite(shift[variable]) ? 0 : 1;
        }
        for (int round = 0; equilibrates && round < EQUILIBRATIONS; round++) {
            equilibrate();
        }
        scaleDiagonal();
        return factors.factor(cells, scale, diagonal, threshold, supervision);
    }

    private void scaleDiagonal() {
        for (int variable = 0; variable < scale.length; variable++) {
            diagonal[variable] = scale[variable] == 0
                    ? Math.signum(shift[variable])
                    : (cells[variable] + shift[variable]) * scale[variable] * scale[variable];
        }
    }

    /** One round of Ruiz's iteration toward a largest element of 1 in each row. */
    private void equilibrate() {
        scaleDiagonal();
        double[] largest = diagonal;
        for (int variable = 0; variable < scale.length; variable++) {
            largest[variable] = Math.abs(diagonal[variable]);
        }
        int[] row = pattern.row;
        int[] column = pattern.column;
        for (int entry = 0; entry < row.length; entry++) {
            double size = Math.abs(cells[scale.length + entry]) * scale[row[entry]] * scale[column[entry]];
            if (size > largest[row[entry]]) {
                largest[row[entry]] = size;
            }
            if (size > largest[column[entry]]) {
                largest[column[entry]] = size;
            }
        }
        for (int variable = 0; variable < scale.length; variable++) {
            scale[variable] /= largest[variable] >= Double.MIN_NORMAL ? Math.sqrt(largest[variable]) : 1;
        }
    }

    /** Multiplies a vector by the inverse. */
    public void solve(double[] vector) {
        rescale(vector);
        factors.solve(vector);
        rescale(vector);
    }

    private void rescale(double[] vector) {
        for (int variable = 0; variable < scale.length; variable++) {
            vector[variable] *= scale[variable];
        }
    }

    /** As {@link #solve}, with iterative refinement. Says whether the backward error came down to 1e-11. */
    public boolean solveAndRefine(double[] vector) {
        if (right.length < scale.length) {
            right = new double[scale.length];
            residual = new double[scale.length];
        }
        System.arraycopy(vector, 0, right, 0, right.length);
        solve(vector);
        double error = backwardError(vector);
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_REFINEMENTS && error > FULL_ACCURACY && error < before / 2; round++) {
            solve(residual);
            for (int variable = 0; variable < scale.length; variable++) {
                vector[variable] += residual[variable];
            }
            before = error;
            error = backwardError(vector);
        }
        return error <= FAIR_ACCURACY;
    }

    /** Also leaves the residual. */
    private double backwardError(double[] solution) {
        pattern.multiply(cells, solution, residual);
        double error = 0;
        double size = Double.MIN_NORMAL;
        for (int i = 0; i < scale.length; i++) {
            if (scale[i] > 0) {
                residual[i] = right[i] - residual[i] - shift[i] * solution[i];
                error = Math.max(error, Math.abs(residual[i]) * scale[i]);
                size = Math.max(size, Math.abs(solution[i]) / scale[i] + Math.abs(right[i]) * scale[i]);
            }
        }
        return error / size;
    }

    /** Makes later factorizations more stable and less sparse. Returns false if they are as stable as they get. */
    public boolean tightenPivoting() {
        boolean loose = threshold < LAST_THRESHOLD / 2;
        threshold *= loose ? 100 : 1;
        return loose;
    }
}
