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
    private static final int QUIET_BATCHES = 12;
    private static final double LONGEST_WARM_UP = 5;

    private Stopwatch() {}

    /** The seconds of work that allocates nothing once it is compiled, as vector code does until then. */
    static double warm(Runnable work) {
        return warm(work, false);
    }

    /** The seconds of one run of {@code work}, once the JIT has had nothing to compile for a while. */
    static double warm(Runnable work, boolean allocates) {
        long began = System.nanoTime();
        int quiet = 0;
        while (quiet < (allocates ? 3 : 1) * QUIET_BATCHES && since(began) < LONGEST_WARM_UP) {
            long before = COMPILER.getTotalCompilationTime();
            long allocated = THREAD.getCurrentThreadAllocatedBytes();
            batch(work);
            boolean boxes = !allocates && THREAD.getCurrentThreadAllocatedBytes() > allocated;
            quiet = COMPILER.getTotalCompilationTime() == before && !boxes ? quiet + 1 : 0;
        }
        double[] seconds = new double[BATCHES];
        Arrays.setAll(seconds, batch -> batch(work));
        return median(seconds);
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
