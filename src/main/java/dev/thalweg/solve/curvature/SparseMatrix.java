package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import java.util.BitSet;

/** A taped matrix, assembled in its plan's pattern. It serves one thread and allocates nothing once made. */
public final class SparseMatrix {
    final Plan plan;
    final double[] cells;
    private final Tape.Recorder recorder;
    private double[] curvature = {};
    private final BitSet gaps = new BitSet();
    private boolean measured;
    private boolean altered;

    public SparseMatrix(Tape tape, Plan plan) {
        this.plan = plan;
        recorder = tape.newRecorder();
        cells = new double[plan.recipe.cells()];
    }

    public int variables() {
        return plan.variables();
    }

    public void assemble(double[] point, Supervision supervision) {
        plan.recipe.assemble(recorder.record(point, supervision), cells, supervision);
        measured = false;
        altered = false;
    }

    /** Whether the repairs of {@link #curvature} overruled the matrix, and did more than fill its gaps. */
    boolean isAltered() {
        return altered;
    }

    /**
     * A positive size for each unknown's curvature, with what the kept values carry to it. The first call also repairs
     * the matrix: elements that are not finite become 0, and an unknown without curvature gets that of the others.
     */
    public double[] curvature() {
        if (!measured) {
            measured = true;
            curvature = curvature.length > 0 ? curvature : new double[plan.pattern.size()];
            measure();
        }
        return curvature;
    }

    /** Whether {@link #curvature} had to make up an unknown's. */
    public boolean lacksCurvature(int unknown) {
        return curvature().length > 0 && gaps.get(unknown);
    }

    private void measure() {
        gaps.clear();
        for (int cell = 0, end = plan.pattern.cells(); cell < end; cell++) {
            if (!Double.isFinite(cells[cell])) {
                cells[cell] = 0;
            }
        }
        for (int variable = 0; variable < curvature.length; variable++) {
            curvature[variable] = Math.abs(cells[variable]);
        }
        int[] slopes = plan.slopes;
        for (int at = 0; at < slopes.length; at += 3) {
            double slope = cells[slopes[at + 2]];
            curvature[slopes[at + 1]] += slope * slope * curvature[slopes[at]];
        }
        double typical = 0;

        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            if (!isUsable(curvature[unknown])) {
                typical = typical > 0 ? typical : typicalCurvature();
                curvature[unknown] = typical;
                cells[unknown] = typical;
                gaps.set(unknown);
            }
        }
    }

    private double typicalCurvature() {
        double total = 0;
        for (int unknown = 0; unknown < plan.unknowns; unknown++) {
            total += isUsable(curvature[unknown]) ? curvature[unknown] / plan.unknowns : 0;
        }
        altered |= !isUsable(total);
        return isUsable(total) ? total : 1;
    }

    private static boolean isUsable(double size) {
        return size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE;
    }

    /** Multiplies a vector over all variables, multipliers and kept values included. */
    public void multiply(double[] vector, double[] product) {
        plan.pattern.multiply(cells, vector, product);
    }
}
