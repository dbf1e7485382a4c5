package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Box;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Estimates how much each value changes as the unknowns do, from differences along a few random directions. */
final class Sensitivity {
    private static final int DIRECTIONS = 3;

    /** Differences over this part of each size are derivatives. */
    static final double SHORT_STEP = 1e-7;

    private Sensitivity() {}

    /**
     * For the objective and each constraint, about the 2-norm of its gradient with each unknown measured in its size.
     * It is 0 where the values nearby aren't finite.
     */
    static double[] of(ConstrainedRun run, double[] point, double[] values, double step, IntToDoubleFunction size) {
        Random random = new Random(1);
        double[] there = new double[values.length];
        double[] norms = new double[values.length];
        for (int count = 0; count < DIRECTIONS; count++) {
            run.probe(moved(run.box(), point, random, i -> step * size.applyAsDouble(i)), there);
            for (int root = 0; root < norms.length; root++) {
                double slope = Math.abs(there[root] - values[root]) / step;
                norms[root] = slope > norms[root] && Double.isFinite(slope) ? slope : norms[root];
            }
        }
        return norms;
    }

    /** A point within the bounds where each unknown has moved by about a length, up or down. */
    static double[] moved(Box box, double[] point, Random random, IntToDoubleFunction length) {
        double[] moved = new double[point.length];
        for (int i = 0; i < moved.length; i++) {
            double uniform = random.nextDouble() - 0.5;
            double move = length.applyAsDouble(i) * (2 * uniform + Math.copySign(0.5, uniform));
            boolean fits = point[i] + move >= box.lower(i) && point[i] + move <= box.upper(i);
            moved[i] = fits ? point[i] + move : point[i] - move;
        }
        box.project(moved);
        return moved;
    }
}
