package dev.thalweg.solve.linalg;

import dev.thalweg.machine.Rehearsals;
import dev.thalweg.machine.Vectors;
import dev.thalweg.machine.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Kernels} over whole vectors of one length, for one calling thread, without allocating. Long vectors
 * are cut into chunks by length alone, so the bits don't depend on the number of threads.
 */
public final class Passes {
    private static final int SHORTEST_CHUNKED = 200_000;
    private static final int CHUNK = 1 << 15;
    private static final int OPERATIONS_AN_ELEMENT = 4;
    private static final int REHEARSED_LENGTH = 1024;
    private static final double[] NONE = {};

    private enum Kind {
        DOT,
        COMBINE,
        COMBINE_AND_DOT,
        TURN,
        COMPARE
    }

    private final int length;
    private final int chunks;
    private final double[] sums;
    private final @Nullable Workers workers;
    private final Workers.Chunks chunkRunner = new ChunkRunner();

    /** One for each thread, loaded when vectors first pay. */
    private final Kernels[] vectorKernels;

    private boolean vectorsLoaded;
    private boolean onVectors;
    private boolean rehearsed;

    // The pass in progress: threads read its operands from here.
    private Kind kind = Kind.DOT;
    private double a;
    private double b;
    private double step;
    private double[] u = NONE;
    private double[] v = NONE;
    private double[] w = NONE;
    private double[] out = NONE;
    private double[] x = NONE;
    private double[] trial = NONE;

    public Passes(int length, int threads) {
        this.length = length;
        chunks = length < SHORTEST_CHUNKED ? 1 : (length - 1) / CHUNK + 1;
        sums = new double[chunks * Kernels.SUMS];
        workers = chunks > 1 ? new Workers() : null;
        vectorKernels = new Kernels[chunks > 1 ? Math.min(threads, Workers.available()) : 1];
    }

    public double dot(double[] u, double[] v) {
        run(Kind.DOT, 0, u, 0, v, NONE, NONE);
        return total(0);
    }

    /** Stores {@code a u + b v} in {@code out}, which may be either. */
    public void combine(double a, double[] u, double b, double[] v, double[] out) {
        run(Kind.COMBINE, a, u, b, v, out, NONE);
    }

    /** As {@link #combine}, and returns the result's inner product with {@code w}. */
    public double combineAndDot(double a, double[] u, double b, double[] v, double[] out, double[] w) {
        run(Kind.COMBINE_AND_DOT, a, u, b, v, out, w);
        return total(0);
    }

    /** Stores {@code d = a u + b v} and {@code trial = x + step d}, and returns g'd; see {@link #turnedSquare}. */
    public double turn(
            double a,
            double[] u,
            double b,
            double[] v,
            double[] d,
            double[] g,
            double[] x,
            double step,
            double[] trial) {
        this.x = x;
        this.step = step;
        this.trial = trial;
        run(Kind.TURN, a, u, b, v, d, g);
        return total(0);
    }

    /** d'd, right after {@link #turn}. */
    public double turnedSquare() {
        return total(1);
    }

    /** Measures {@code g} against the older gradient {@code g0} and the direction {@code d}. */
    public void compare(double[] g, double[] g0, double[] d, Products products) {
        run(Kind.COMPARE, 0, g, 0, g0, NONE, d);
        products.gd = total(0);
        products.gg = total(1);
        products.yg = total(2);
        products.yy = total(3);
        products.maxNorm = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            products.maxNorm = Math.max(products.maxNorm, sums[chunk * Kernels.SUMS + 4]);
        }
    }

    private void run(Kind kind, double a, double[] u, double b, double[] v, double[] out, double[] w) {
        this.kind = kind;
        this.a = a;
        this.u = u;
        this.b = b;
        this.v = v;
        this.out = out;
        this.w = w;
        onVectors = Vectors.worthwhile((long) OPERATIONS_AN_ELEMENT * length);
        if (onVectors && !vectorsLoaded) {
            loadVectorKernels();
        }
        if (!rehearsed && Vectors.areNear()) {
            rehearsed = true;
            rehearse();
        }
        if (workers == null) {
            runRange(0, 0, length, 0);
        } else {
            workers.run(chunks, vectorKernels.length, chunkRunner);
        }
    }

    private void loadVectorKernels() {
        for (int seat = 0; seat < vectorKernels.length; seat++) {
            vectorKernels[seat] = newVectorKernels();
        }
        vectorsLoaded = true;
    }

    private static Kernels newVectorKernels() {
        return Vectors.load(Kernels.class, "dev.thalweg.solve.linalg.simd.VectorKernels")
                .orElse(ScalarKernels.INSTANCE);
    }

    private void rehearse() {
        if ((long) OPERATIONS_AN_ELEMENT * length < Vectors.SMALLEST_WORK) {
            return;
        }
        // The same remainder as the solve's, so that the JIT sees the same branches.
        int size = REHEARSED_LENGTH + length % REHEARSED_LENGTH;
        double[] zeros = new double[size];
        double[] totals = new double[Kernels.SUMS];
        Rehearsals.add((long) Kind.values().length * OPERATIONS_AN_ELEMENT * size, pauses -> {
            Kernels kernels = newVectorKernels();
            kernels.dot(zeros, zeros, 0, size);
            kernels.combine(1, zeros, 1, zeros, zeros, 0, size);
            kernels.combineAndDot(1, zeros, 1, zeros, zeros, zeros, 0, size);
            kernels.turn(1, zeros, 1, zeros, zeros, zeros, zeros, 1, zeros, 0, size, totals, 0);
            kernels.compare(zeros, zeros, zeros, 0, size, totals, 0);
        });
    }

    private void runRange(int seat, int from, int to, int at) {
        Kernels kernels = onVectors ? vectorKernels[seat] : ScalarKernels.INSTANCE;
        switch (kind) {
            case DOT -> sums[at] = kernels.dot(u, v, from, to);
            case COMBINE -> kernels.combine(a, u, b, v, out, from, to);
            case COMBINE_AND_DOT -> sums[at] = kernels.combineAndDot(a, u, b, v, out, w, from, to);
            case TURN -> kernels.turn(a, u, b, v, out, w, x, step, trial, from, to, sums, at);
            case COMPARE -> kernels.compare(u, v, w, from, to, sums, at);
        }
    }

    private double total(int sum) {
        double total = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            total += sums[chunk * Kernels.SUMS + sum];
        }
        return total;
    }

    private final class ChunkRunner implements Workers.Chunks {
        @Override
        public void run(int chunk, int seat) {
            int from = chunk * CHUNK;
            runRange(seat, from, from + Math.min(CHUNK, length - from), chunk * Kernels.SUMS);
        }
    }
}
