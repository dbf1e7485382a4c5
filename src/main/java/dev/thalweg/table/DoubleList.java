package dev.thalweg.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A growing sequence of doubles. It grows by blocks, so nothing is copied until the length is known. */
final class DoubleList {
    /** Small enough that no collector treats a block as a huge object. */
    private static final int BLOCK = 1 << 13;

    private final List<double[]> full = new ArrayList<>();
    private double[] last = new double[16];
    private int used;

    void add(double value) {
        if (used == BLOCK) {
            full.add(last);
            last = new double[BLOCK];
            used = 0;
        } else if (used == last.length) {
            last = Arrays.copyOf(last, 2 * used);
        }
        last[used++] = value;
    }

    /** Moves the numbers into one array, and frees the blocks. */
    double[] drain() {
        double[] all = new double[full.size() * BLOCK + used];
        for (int block = 0; block < full.size(); block++) {
            System.arraycopy(full.get(block), 0, all, block * BLOCK, BLOCK);
        }
        System.arraycopy(last, 0, all, full.size() * BLOCK, used);
        full.clear();
        used = 0;
        return all;
    }
}
