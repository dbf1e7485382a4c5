package dev.thalweg.solve.direction;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import java.util.Arrays;

/** The quasi-Newton methods that Perry compares with. The inverse Hessian H is a full matrix, at first the identity. */
public final class DenseDirection implements Direction {
    /** How H learns from a step. */
    public enum Update {
        SR1,
        DFP,
        BFGS
    }

    /** The rank-one update is skipped when the cosine in its denominator is smaller. */
    private static final double SMALLEST_COSINE = 1e-8;

    private final Iterate iterate;
    private final Passes passes;
    private final Update update;
    private final double[][] rows;
    private final double[] y;
    private final double[] hy;

    /** Throws {@link IllegalArgumentException} if the matrix doesn't fit the heap. */
    public DenseDirection(Iterate iterate, Update update) {
        this.iterate = iterate;
        this.update = update;
        passes = iterate.passes();
        rows = allocate(iterate.size());
        y = new double[iterate.size()];
        hy = new double[iterate.size()];
    }

    private static double[][] allocate(int size) {
        double bytes = (double) Double.BYTES * size * size;
        long heap = Runtime.getRuntime().maxMemory();
        String refusal = "a dense method needs " + (long) Math.ceil(bytes / (1 << 20)) + " MB for " + size
                + " unknowns, which a heap of " + (heap >> 20) + " MB can't spare; use lbfgs, or raise -Xmx";
        if (bytes > 0.75 * heap) {
            throw new IllegalArgumentException(refusal);
        }
        try {
            return new double[size][size];
        } catch (OutOfMemoryError full) {
            throw new IllegalArgumentException(refusal, full);
        }
    }

    @Override
    public void reset() {
        for (int i = 0; i < rows.length; i++) {
            Arrays.fill(rows[i], 0);
            rows[i][i] = 1;
        }
        iterate.line().setSteepestDescent();
    }

    @Override
    public Step absorb() {
        Step step = iterate.last();
        double[] d = iterate.line().direction();
        passes.combine(1, iterate.gradient(), -1, iterate.oldGradient(), y);
        multiply(y, hy);
        double yhy = passes.dot(y, hy);
        if (update == Update.SR1) {
            double denominator = passes.combineAndDot(step.alpha, d, -1, hy, hy, y);
            if (Math.abs(denominator) > SMALLEST_COSINE * Math.sqrt(step.yy) * Math.sqrt(passes.dot(hy, hy))) {
                add(d, 0, 0, 1 / denominator);
            }
        } else if (step.yd() > 0 && yhy > 0) {
            if (update == Update.DFP) {
                add(d, step.alpha / step.yd(), 0, -1 / yhy);
            } else {
                add(d, (step.alpha + yhy / step.yd()) / step.yd(), -1 / step.yd(), 0);
            }
        }
        return step;
    }

    @Override
    public boolean next() {
        multiply(iterate.gradient(), hy);
        iterate.line().setDirection(-1, hy, 0, hy, 1);
        // As Perry does, replace only the direction: a rank-one H that is indefinite for now is still worth keeping.
        if (iterate.line().slope() > 0) {
            iterate.line().setSteepestDescent();
        }
        return true;
    }

    /** With h for {@code hy}, adds {@code dd} dd' + {@code dh} (dh' + hd') + {@code hh} hh' to H. */
    private void add(double[] d, double dd, double dh, double hh) {
        for (int i = 0; i < rows.length; i++) {
            passes.combine(1, rows[i], dd * d[i] + dh * hy[i], d, rows[i]);
            passes.combine(1, rows[i], dh * d[i] + hh * hy[i], hy, rows[i]);
        }
    }

    private void multiply(double[] vector, double[] result) {
        iterate.budget().poll();
        for (int i = 0; i < rows.length; i++) {
            result[i] = passes.dot(rows[i], vector);
        }
    }
}
