package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A taped matrix, shifted until it is positive definite, and factored. It serves one thread and allocates nothing once
 * made.
 */
public final class SparseHessian {
    /** Relative to a row's size: a shift that only makes up for rounding. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double FIRST_REAL_SHIFT = Double.parseDouble(System.getProperty("first", "1e-4"));
    private static final double GROWTH = Double.parseDouble(System.getProperty("growth", "4"));
    private static final int SCALE = Integer.getInteger("scale", 0);
    private static final double GREATEST_SHIFT = 1e8;

    private final Tape.Head head;
    private final Plan plan;
    private final double[] matrix;

    /** The inverse of D, and L. */
    private final double[] factors;

    private final double[] scratch;
    private final double[] extended;
    private final double[] rowSize;
    private boolean rowSizesKnown;
    private double shift;
    private double lastRealShift = FIRST_REAL_SHIFT;
    private int factorizations;

    private SparseHessian(Tape tape, Plan plan) {
        this.head = tape.newHead();
        this.plan = plan;
        Elimination elimination = plan.elimination;
        matrix = new double[plan.recipe.cells()];
        factors = new double[elimination == null ? plan.unknowns : plan.layout.cells()];
        scratch = new double[elimination == null ? 0 : elimination.scratch()];
        extended = new double[plan.kept() > 0 ? plan.layout.variables() : 0];
        rowSize = new double[plan.layout.variables()];
    }

    /** Empty if even the diagonal would take too much memory. */
    public static Optional<SparseHessian> of(Tape tape, Supervision supervision) {
        return tape.graph(supervision).flatMap(graph -> graph.cheapestPlan(supervision)).map(plan -> new SparseHessian(tape, plan));
    }

    /** Assembles the matrix at a point. It is of use once it is factored. */
    public void assemble(double[] point, Supervision supervision) {
        plan.recipe.assemble(head.record(point, supervision), matrix, supervision);
        rowSizesKnown = false;
    }

    /** Factors the matrix without the rows and columns of the unknowns that are held. */
    public void factor(boolean @Nullable [] held, Supervision supervision) {
        factorizations = 0;
        Elimination elimination = plan.elimination;
        shift = plan.kept() > 0 || shift > 0 ? LEAST_SHIFT : 0;
        while (elimination != null && shift < GREATEST_SHIFT) {
            if (tryShift(elimination, held, supervision)) {
                lastRealShift = shift > LEAST_SHIFT ? shift : lastRealShift;
                return;
            }
            shift = shift == 0 ? LEAST_SHIFT : shift == LEAST_SHIFT ? Math.max(2 * shift, lastRealShift / GROWTH) : GROWTH * shift * (factorizations > 4 ? GROWTH : 1);
        }
        shift = Double.POSITIVE_INFINITY;
        measureRows();
        Arrays.fill(factors, 0);
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            factors[unknown] = held != null && held[unknown] ? 0 : 1 / rowSize[unknown];
        }
    }

    private boolean tryShift(Elimination elimination, boolean @Nullable [] held, Supervision supervision) {
        factorizations++;
        if (shift > 0) {
            measureRows();
        }
        System.arraycopy(matrix, 0, factors, 0, factors.length);
        for (int unknown = 0, end = shift > 0 ? plan.unknowns : 0; unknown < end; unknown++) {
            factors[unknown] += shift * rowSize[unknown];
        }
        if (held != null) {
            detach(held);
        }
        elimination.factor(factors, scratch, supervision);
        int negative = 0;
        for (int variable = 0, end = plan.layout.variables(); variable < end; variable++) {
            double pivot = factors[variable];
            if (!(pivot >= Double.MIN_NORMAL && pivot <= Double.MAX_VALUE)) {
                if (!Double.isFinite(pivot) || ++negative > plan.kept()) {
                    return false;
                }
                pivot = Math.min(pivot, Elimination.ZERO_PIVOT);
            }
            factors[variable] = 1 / pivot;
        }
        for (int unknown = 0; held != null && unknown < plan.unknowns; unknown++) {
            factors[unknown] = held[unknown] ? 0 : factors[unknown];
        }
        // Each multiplier accounts for one negative pivot; any more belong to the Hessian.
        return negative == plan.kept();
    }

    private void detach(boolean[] held) {
        Layout layout = plan.layout;
        for (int entry = 0; entry < layout.row.length; entry++) {
            int row = layout.row[entry];
            int column = layout.column[entry];
            if ((row < plan.unknowns && held[row]) || (column < plan.unknowns && held[column])) {
                factors[layout.variables() + entry] = 0;
            }
        }
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            factors[unknown] = held[unknown] ? 1 : factors[unknown];
        }
    }

    /** Finds a positive size for each unknown's row, and clears the elements that are not finite. */
    private void measureRows() {
        if (rowSizesKnown) {
            return;
        }
        rowSizesKnown = true;
        Layout layout = plan.layout;
        for (int cell = 0, end = layout.cells(); cell < end; cell++) {
            if (!Double.isFinite(matrix[cell])) {
                matrix[cell] = 0;
            }
        }
        for (int variable = 0; variable < rowSize.length; variable++) {
            rowSize[variable] = Math.abs(matrix[variable]);
        }
        for (int entry = 0; entry < layout.row.length && SCALE != 1; entry++) {
            if (!plan.isMultiplier(layout.row[entry]) && !plan.isMultiplier(layout.column[entry])) {
                double size = Math.abs(matrix[rowSize.length + entry]);
                rowSize[layout.row[entry]] += size;
                rowSize[layout.column[entry]] += size;
            }
        }
        for (int at = 0; at < plan.slopes.length; at += 3) {
            double slope = matrix[plan.slopes[at + 2]];
            rowSize[plan.slopes[at + 1]] += slope * slope * rowSize[plan.slopes[at]];
        }
        double total = 0;
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            total += rowSize[unknown];
        }
        double typical = total >= Double.MIN_NORMAL && Double.isFinite(total) ? total / plan.unknowns : 1;
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            if (!(rowSize[unknown] >= Double.MIN_NORMAL && Double.isFinite(rowSize[unknown]))) {
                // Nothing is known of this unknown's curvature, so it gets that of the others.
                rowSize[unknown] = typical;
                matrix[unknown] = typical;
            }
            if (SCALE == 2) rowSize[unknown] = typical;
        }
    }

    /** Multiplies by the inverse of the shifted matrix. Held unknowns get 0. The two arrays may be the same. */
    public void solve(double[] vector, double[] result) {
        int size = plan.layout.variables();
        if (plan.elimination == null || factors.length == size) {
            for (int unknown = 0; unknown < result.length; unknown++) {
                result[unknown] = vector[unknown] * factors[unknown];
            }
            return;
        }
        double[] x = plan.kept() > 0 ? extended : result;
        System.arraycopy(vector, 0, x, 0, plan.unknowns);
        Arrays.fill(x, plan.unknowns, size, 0);
        int[] row = plan.layout.row;
        int[] column = plan.layout.column;
        for (int entry = 0; entry < row.length; entry++) {
            x[row[entry]] -= factors[size + entry] * x[column[entry]];
        }
        for (int variable = 0; variable < size; variable++) {
            x[variable] *= factors[variable];
        }
        for (int entry = row.length - 1; entry >= 0; entry--) {
            x[column[entry]] -= factors[size + entry] * x[row[entry]];
        }
        if (plan.kept() > 0) {
            System.arraycopy(x, 0, result, 0, plan.unknowns);
        }
    }

    /** What was added to the diagonal, relative to each row's size; infinite if only those sizes are used. */
    public double shift() {
        return shift;
    }

    /** Whether more than the diagonal is used. */
    public boolean isFactored() {
        return plan.elimination != null;
    }

    /** Whether solving gives Newton's step, up to rounding. */
    public boolean isExact() {
        return shift <= LEAST_SHIFT;
    }

    /** The size of each unknown's curvature. The array may be longer, and the caller must not change it. */
    public double[] rowSizes() {
        measureRows();
        return rowSize;
    }

    /** Roughly the operations of an assembly and of as many factorizations as the last one took. */
    public double renewalWork() {
        return plan.recipe.work() + Math.max(1, factorizations) * plan.factorWork();
    }

    public double solveWork() {
        return plan.solveWork();
    }

    /** A phrase such as "the banded Hessian". */
    public String description() {
        return plan.description();
    }
}
