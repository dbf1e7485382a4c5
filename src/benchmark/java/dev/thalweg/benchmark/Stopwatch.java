package dev.thalweg.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Times warm code the way {@code peers.c} does: the median of several batches. */
final class Stopwatch {
    private static final CompilationMXBean COMPILER = ManagementFactory.getCompilationMXBean();
    static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int BATCHES = 9;
    private static final double BATCH_SECONDS = 0.02;
    private static final int QUIET_BATCHES = 6;
    private static final double LONGEST_WARM_UP = 10;

    private Stopwatch() {}

    /** The seconds of each piece of work. They take turns, so that a drift in the machine's speed hits them alike. */
    static double[] inTurns(Runnable... works) {
        return inTurns(false, works);
    }

    /** The same for work that allocates even when it is compiled, as a whole solve does. */
    static double[] allocatingInTurns(Runnable... works) {
        return inTurns(true, works);
    }

    private static double[] inTurns(boolean allocates, Runnable... works) {
        Arrays.stream(works).forEach(work -> warmUp(work, allocates));
        double[][] seconds = new double[works.length][BATCHES];
        for (int batch = 0; batch < BATCHES; batch++) {
            for (int work = 0; work < works.length; work++) {
                seconds[work][batch] = batch(works[work]);
            }
        }
        return Arrays.stream(seconds).mapToDouble(Stopwatch::median).toArray();
    }

    static double allocating(Runnable work) {
        return allocatingInTurns(work)[0];
    }

    /** Runs until the JIT has had nothing to compile for a while, and vector code has stopped boxing. */
    private static void warmUp(Runnable work, boolean allocates) {
        long began = System.nanoTime();
        int quiet = 0;
        while (quiet < (allocates ? 5 : 1) * QUIET_BATCHES && since(began) < LONGEST_WARM_UP) {
            long before = COMPILER.getTotalCompilationTime();
            long allocated = THREAD.getCurrentThreadAllocatedBytes();
            batch(work);
            boolean boxes = !allocates && THREAD.getCurrentThreadAllocatedBytes() > allocated;
            quiet = COMPILER.getTotalCompilationTime() == before && !boxes ? quiet + 1 : 0;
        }
    }

    static double once(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return since(began);
    }

    static double median(double[] samples) {
        return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
    }

    private static double batch(Runnable work) {
        long began = System.nanoTime();
        int runs = 0;
        do {
            work.run();
            runs++;
        } while (since(began) < BATCH_SECONDS);
        return since(began) / runs;
    }

    static double since(long nanoTime) {
        return (System.nanoTime() - nanoTime) * 1e-9;
    }
}
