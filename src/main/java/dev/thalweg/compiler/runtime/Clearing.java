package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Workers;
import java.util.Arrays;

/** Zeroes long stretches on the threads that will add to them, so that each finds its part in its own cache. */
final class Clearing implements Workers.Chunks {
    private static final int CHUNK = 1 << 16;

    private final Workers workers = new Workers();
    private double[] buffer = {};
    private int from;
    private int to;

    void clear(double[] buffer, int from, int to, int threads) {
        if (to - from < 4 * CHUNK) {
            Arrays.fill(buffer, from, to, 0);
            return;
        }
        this.buffer = buffer;
        this.from = from;
        this.to = to;
        workers.run((to - from - 1) / CHUNK + 1, threads, this);
    }

    @Override
    public void run(int chunk, int worker) {
        int start = from + chunk * CHUNK;
        Arrays.fill(buffer, start, start + Math.min(CHUNK, to - start), 0);
    }
}
