package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import org.jspecify.annotations.Nullable;

/**
 * The factors of a matrix whose diagonal is raised until the Hessian in it is positive definite. The shift is relative
 * to each unknown's own curvature, so it doesn't depend on units.
 */
public final class ShiftedFactor {
    /** A shift that only makes up for rounding. With kept values it is always added, since a pivot may then be 0. */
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

    /** The inverse of D, and L. */
    private final double[] factors;

    private final double[] scratch;
    private double[] scale = {};
    private double shift;

    /** Whether the least shift has proved necessary, as it will again. */
    private boolean singular;

    private double lastShift = FIRST_SHIFT;
    private long factorizations;

    public ShiftedFactor(SparseMatrix matrix) {
        this.matrix = matrix;
        plan = matrix.plan;
        Elimination elimination = plan.elimination;
        factors = new double[elimination == null ? plan.unknowns : plan.layout.cells()];
        scratch = new double[elimination == null ? 0 : elimination.scratch()];
    }

    /** Factors the matrix without the rows and columns of the unknowns that are active. */
    public void factor(boolean @Nullable [] active, Supervision supervision) {
        Elimination elimination = plan.elimination;
        if (elimination == null || !findShift(elimination, active, supervision)) {
            takeDiagonal();
        }
        for (int unknown = 0; active != null && unknown < plan.unknowns; unknown++) {
            factors[unknown] = active[unknown] ? 0 : factors[unknown];
        }
    }

    /** Uses only the size of each unknown's curvature, as an infinite shift would. */
    public void takeDiagonal() {
        shift = Double.POSITIVE_INFINITY;
        double[] curvature = matrix.curvature();
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            factors[unknown] = 1 / curvature[unknown];
        }
    }

    private boolean findShift(Elimination elimination, boolean @Nullable [] active, Supervision supervision) {
        boolean triesUnshifted = plan.kept() == 0 && shift <= LEAST_SHIFT && !singular;
        shift = 0;
        if (triesUnshifted && tryShift(elimination, active, scale, supervision)) {
            return true;
        }
        shift = LEAST_SHIFT;
        double[] curvature = matrix.curvature();
        if (tryShift(elimination, active, curvature, supervision)) {
            singular |= triesUnshifted;
            return true;
        }
        scale = scale.length > 0 ? scale : new double[plan.unknowns];
        for (int unknown = 0; unknown < scale.length; unknown++) {
            scale[unknown] = Math.max(curvature[unknown], FADING * scale[unknown]);
        }
        shift = Math.max(lastShift / GROWTH, GROWTH * LEAST_SHIFT);
        for (int failures = 0; shift < GREATEST_SHIFT; shift *= ++failures < PATIENCE ? GROWTH : GROWTH * GROWTH) {
            if (tryShift(elimination, active, scale, supervision)) {
                lastShift = failures == 0 ? shift / GROWTH : shift;
                return true;
            }
        }
        return false;
    }

    private boolean tryShift(
            Elimination elimination, boolean @Nullable [] active, double[] sizes, Supervision supervision) {
        supervision.poll();
        factorizations++;
        System.arraycopy(matrix.cells, 0, factors, 0, factors.length);
        for (int unknown = 0, end = shift > 0 ? plan.unknowns : 0; unknown < end; unknown++) {
            factors[unknown] += shift * sizes[unknown];
        }
        if (active != null) {
            detach(active);
        }
        elimination.factor(factors, scratch, supervision);
        return invertPivots();
    }

    /** Each multiplier accounts for one negative pivot, and any more belong to the Hessian. */
    private boolean invertPivots() {
        int negative = 0;
        for (int variable = 0, end = plan.layout.variables(); variable < end; variable++) {
            double pivot = factors[variable];
            if (!(pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE)) {
                if (!Double.isFinite(pivot) || ++negative > plan.kept()) {
                    return false;
                }
                pivot = pivot < -Double.MIN_NORMAL ? pivot : Elimination.ZERO_PIVOT;
            }
            factors[variable] = 1 / pivot;
        }
        return negative == plan.kept();
    }

    private void detach(boolean[] active) {
        Layout layout = plan.layout;
        for (int entry = 0; entry < layout.row.length; entry++) {
            int row = layout.row[entry];
            int column = layout.column[entry];
            if ((row < plan.unknowns && active[row]) || (column < plan.unknowns && active[column])) {
                factors[layout.variables() + entry] = 0;
            }
        }
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            factors[unknown] = active[unknown] ? 1 : factors[unknown];
        }
    }

    /** Whether only a diagonal is used, so that {@link #divide} does all that {@link #solve} would. */
    public boolean isDiagonal() {
        return shift == Double.POSITIVE_INFINITY || plan.layout.row.length == 0;
    }

    public void divide(double[] vector, double[] result) {
        for (int variable = 0; variable < result.length; variable++) {
            result[variable] = vector[variable] * factors[variable];
        }
    }

    /** Multiplies a vector over all variables by the inverse of the shifted matrix. Held unknowns get 0. */
    public void solve(double[] vector) {
        int size = vector.length;
        int[] row = plan.layout.row;
        int[] column = plan.layout.column;
        for (int entry = 0; entry < row.length; entry++) {
            vector[row[entry]] -= factors[size + entry] * vector[column[entry]];
        }
        divide(vector, vector);
        for (int entry = row.length - 1; entry >= 0; entry--) {
            vector[column[entry]] -= factors[size + entry] * vector[row[entry]];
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
