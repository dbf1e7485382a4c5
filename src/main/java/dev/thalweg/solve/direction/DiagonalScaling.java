package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;
import java.util.Arrays;

/** The diagonal of a BFGS matrix, rescaled to each step before that step updates it (Gilbert and Lemaréchal 1989). */
final class DiagonalScaling implements Conditioner {
    /** No update shrinks an element by more than this factor, which keeps it positive under round-off. */
    private static final double LEAST_KEPT = 1e-4;

    private final Walk walk;
    private final double[] diagonal;

    DiagonalScaling(Walk walk) {
        this.walk = walk;
        diagonal = new double[walk.size()];
        clear();
    }

    void clear() {
        Arrays.fill(diagonal, 1);
    }

    /** Learns from the last step, whose direction the walk must still hold. */
    @Override
    public boolean update() {
        Step step = walk.last();
        double[] d = walk.direction();
        double[] gradient = walk.gradient();
        double[] oldGradient = walk.oldGradient();
        double yhy = 0;
        double dbd = 0;
        for (int i = 0; i < d.length; i++) {
            double y = gradient[i] - oldGradient[i];
            yhy += y * y / diagonal[i];
            dbd += d[i] * d[i] * diagonal[i];
        }
        double scale = yhy / step.ys();
        if (!(scale > 0 && Double.isFinite(scale))) {
            return false;
        }
        for (int i = 0; i < d.length; i++) {
            double y = gradient[i] - oldGradient[i];
            double kept = Math.max(1 - diagonal[i] * d[i] * d[i] / dbd, LEAST_KEPT);
            diagonal[i] = scale * diagonal[i] * kept + y * y / step.ys();
        }
        return true;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        for (int i = 0; i < vector.length; i++) {
            result[i] = vector[i] / diagonal[i];
        }
    }
}
