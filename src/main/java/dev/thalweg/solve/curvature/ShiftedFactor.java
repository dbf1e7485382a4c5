package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.Ldl;
import org.jspecify.annotations.Nullable;

/**
 * The factors of a matrix whose diagonal is raised until the Hessian in it is positive definite. The shift is relative
 * to each unknown's own curvature, so it doesn't depend on units.
 */
public final class ShiftedFactor {
    /** A shift that only makes up for rounding. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double FIRST_SHIFT = 1e-3;
    private static final double GREATEST_SHIFT = 1e12;
    private static final double GROWTH = 4;

    /** After this many failures the shift grows twice as fast. */
    private static final int PATIENCE = 4;

    /** Curvature passes through 0 at an inflection, so an unknown's scale falls no faster than this. */
    private static final double FADING = 0.5;

    private final SparseMatrix matrix;
    private final Plan plan;

    private final @Nullable Ldl ldl;
    private final double[] regularization;

    /** The inverse of each unknown's curvature, while only that is used. */
    private double[] inverse = {};

    private double[] scale = {};
    private double shift;

    /** Whether the least shift has proved necessary, as it will again. */
    private boolean singular;

    private double lastShift = FIRST_SHIFT;
    private long factorizations;

    public ShiftedFactor(SparseMatrix matrix) {
        this.matrix = matrix;
        plan = matrix.plan;
        ldl = plan.analysis == null ? null : new Ldl(plan.analysis);
        regularization = new double[ldl == null ? 0 : plan.variables()];
    }

    /** Factors the matrix without the rows and columns of the unknowns that are active. */
    public void factor(boolean @Nullable [] active, Supervision supervision) {
        if (ldl == null || !findShift(ldl, active, supervision)) {
            takeDiagonal();
            for (int unknown = 0; active != null && unknown < plan.unknowns; unknown++) {
                inverse[unknown] = active[unknown] ? 0 : inverse[unknown];
            }
        }
    }

    /** Uses only the size of each unknown's curvature, as an infinite shift would. */
    public void takeDiagonal() {
        shift = Double.POSITIVE_INFINITY;
        inverse = inverse.length > 0 ? inverse : new double[plan.unknowns];
        double[] curvature = matrix.curvature();
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            inverse[unknown] = 1 / curvature[unknown];
        }
    }

    private boolean findShift(Ldl factors, boolean @Nullable [] active, Supervision supervision) {
        boolean triesUnshifted = shift <= LEAST_SHIFT && !singular;
        shift = 0;
        // Without kept values, a matrix that needs repair is sure to fail as not positive definite.
        if (triesUnshifted && tryShift(factors, active, plan.kept() > 0 ? matrix.curvature() : scale, supervision)) {
            return true;
        }
        shift = LEAST_SHIFT;
        double[] curvature = matrix.curvature();
        if (tryShift(factors, active, curvature, supervision)) {
            singular |= triesUnshifted;
            return true;
        }
        scale = scale.length > 0 ? scale : new double[plan.unknowns];
        for (int unknown = 0; unknown < scale.length; unknown++) {
            scale[unknown] = Math.max(curvature[unknown], FADING * scale[unknown]);
        }
        shift = Math.max(lastShift / GROWTH, GROWTH * LEAST_SHIFT);
        for (int failures = 0; shift < GREATEST_SHIFT; shift *= ++failures < PATIENCE ? GROWTH : GROWTH * GROWTH) {
            if (tryShift(factors, active, scale, supervision)) {
                lastShift = failures == 0 ? shift / GROWTH : shift;
                return true;
            }
        }
        return false;
    }

    /** Each kept value accounts for one negative eigenvalue, and any more belong to the Hessian. */
    private boolean tryShift(Ldl factors, boolean @Nullable [] active, double[] sizes, Supervision supervision) {
        supervision.poll();
        factorizations++;
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            regularization[unknown] = active != null && active[unknown]
                    ? Double.POSITIVE_INFINITY
                    : shift > 0 ? shift * sizes[unknown] : 0;
        }
        return factors.factor(matrix.cells, regularization, supervision).isRegularWith(plan.kept());
    }

    /** Whether only a diagonal is used. */
    public boolean isDiagonal() {
        return shift == Double.POSITIVE_INFINITY || plan.pattern.entries() == 0;
    }

    /** Multiplies a vector over all variables by the inverse of the shifted matrix. Active unknowns get 0. */
    public void solve(double[] vector) {
        if (ldl == null || shift == Double.POSITIVE_INFINITY) {
            for (int unknown = 0; unknown < inverse.length; unknown++) {
                vector[unknown] *= inverse[unknown];
            }
        } else if (plan.kept() > 0) {
            ldl.solveAndRefine(vector);
        } else {
            ldl.solve(vector);
        }
    }

    /** Whether solving gives Newton's step, up to rounding. */
    public boolean isExact() {
        return shift <= LEAST_SHIFT && !matrix.isAltered();
    }

    public boolean isShifted() {
        return shift > 0;
    }

    /** How many factorizations have been tried in all. */
    public long factorizations() {
        return factorizations;
    }
}
