package dev.thalweg.solve.precondition;

import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import java.util.Arrays;

/** The diagonal of a BFGS matrix, rescaled to each step before that step updates it (Gilbert and Lemaréchal 1989). */
public final class DiagonalScaling implements Preconditioner {
    /** No update shrinks an element by more than this factor, which keeps it positive under round-off. */
    private static final double LEAST_KEPT = 1e-4;

    private final Iterate iterate;
    private final double[] diagonal;

    public DiagonalScaling(Iterate iterate) {
        this.iterate = iterate;
        diagonal = new double[iterate.size()];
        clear();
    }

    public void clear() {
        Arrays.fill(diagonal, 1);
    }

    /** Learns from the last step, whose direction the iterate must still hold. */
    @Override
    public boolean update() {
        Step step = iterate.last();
        double[] d = iterate.line().direction();
        double[] gradient = iterate.gradient();
        double[] oldGradient = iterate.oldGradient();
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
