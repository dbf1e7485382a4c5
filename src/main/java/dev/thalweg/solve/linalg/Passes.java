package dev.thalweg.solve.linalg;

import dev.thalweg.machine.PartialSums;
import dev.thalweg.machine.Tier;
import dev.thalweg.machine.VectorWarmUp;
import dev.thalweg.machine.Vectors;
import dev.thalweg.machine.Workers;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@link Kernels} over whole vectors of one length, for one calling thread, without allocating. Long vectors
 * are cut into chunks by length alone, so the bits depend neither on the number of threads nor on vector code.
 */
public final class Passes {
    private static final int SHORTEST_CHUNKED = 200_000;
    private static final int CHUNK = 1 << 15;
    private static final int OPERATIONS_AN_ELEMENT = 4;

    private static final double[] NONE = {};

    private enum Kind {
        DOT,
        COMBINE,
        COMBINE_AND_DOT,
        TURN,
        COMPARE
    }

    /** The JIT compiles a kernel once for the whole process. */
    private static final Map<Kind, VectorWarmUp> WARM_UPS = new EnumMap<>(Kind.class);

    static {
        Arrays.stream(Kind.values())
                .forEach(kind -> WARM_UPS.put(kind, new VectorWarmUp(() -> List.of(exercise(kind)))));
    }

    private final int length;
    private final int chunks;
    private final double[] sums;
    private final @Nullable Workers workers;
    private final Workers.Chunks chunkRunner = new ChunkRunner();

    /** The elements before this come in whole rounds of partial sums, and the others are left to plain loops. */
    private final int wholeRounds;

    private final Map<Kind, Tier> tiers = new EnumMap<>(Kind.class);

    /** One of each for each thread. */
    private final Kernels[] scalarKernels;

    private Kernels[] vectorKernels = {};

    // The pass in progress: threads read its operands from here.
    private Kind kind = Kind.DOT;
    private Kernels[] kernels = {};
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
        wholeRounds = (long) OPERATIONS_AN_ELEMENT * length < PartialSums.SMALLEST_WORK
                ? 0
                : length - length % PartialSums.COUNT;
        chunks = wholeRounds == 0 ? 0 : length < SHORTEST_CHUNKED ? 1 : (wholeRounds - 1) / CHUNK + 1;
        sums = new double[(chunks + 1) * Kernels.SUMS];
        workers = chunks > 1 ? new Workers() : null;
        scalarKernels = new Kernels[Math.min(chunks, Math.min(threads, Workers.available()))];
        Arrays.setAll(scalarKernels, worker -> new ScalarKernels());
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
        for (int chunk = 0; chunk <= chunks; chunk++) {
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
        if (chunks > 0) {
            runRounds();
        }
        runRange(PlainKernels.INSTANCE, wholeRounds, length, chunks * Kernels.SUMS);
    }

    private void runRounds() {
        Tier tier = tiers.computeIfAbsent(kind, same -> new Tier(Objects.requireNonNull(WARM_UPS.get(same))));
        boolean onVectors = tier.begin();
        if (onVectors && vectorKernels.length == 0) {
            vectorKernels = new Kernels[scalarKernels.length];
            Arrays.setAll(vectorKernels, worker -> newVectorKernels());
        }
        kernels = onVectors ? vectorKernels : scalarKernels;
        if (workers == null) {
            runRange(kernels[0], 0, wholeRounds, 0);
        } else {
            workers.run(chunks, kernels.length, chunkRunner);
        }
        tier.end();
    }

    private static Kernels newVectorKernels() {
        return Vectors.load(Kernels.class, "dev.thalweg.solve.linalg.simd.VectorKernels")
                .orElseGet(ScalarKernels::new);
    }

    private static Runnable exercise(Kind kind) {
        double[] zeros = new double[VectorWarmUp.EXERCISE_LENGTH];
        Passes passes = new Passes(zeros.length, 1);
        passes.x = zeros;
        passes.trial = zeros;
        passes.run(kind, 0, zeros, 0, zeros, zeros, zeros);
        Kernels onVectors = newVectorKernels();
        return () -> passes.runRange(onVectors, 0, zeros.length, 0);
    }

    private void runRange(Kernels kernels, int from, int to, int at) {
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
        for (int chunk = 0; chunk <= chunks; chunk++) {
            total += sums[chunk * Kernels.SUMS + sum];
        }
        return total;
    }

    private final class ChunkRunner implements Workers.Chunks {
        @Override
        public void run(int chunk, int worker) {
            int from = chunk * CHUNK;
            runRange(kernels[worker], from, from + Math.min(CHUNK, wholeRounds - from), chunk * Kernels.SUMS);
        }
    }
}
