package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Node;
import java.util.Arrays;

/**
 * Remembers for which values of its loop variables a node was last handled. An expression is a graph, and handling a
 * shared node once for each path to it would take exponential time.
 */
public final class Occasion {
    /** A node this small is cheaper to handle again than to remember. */
    private static final int SMALL = 24;

    private final Counters.Slot[] slots;
    private final double[] seen;
    private long seenEra = -1;

    public Occasion(Node node, Counters counters) {
        slots = node.counters().stream().map(counters::slot).toArray(Counters.Slot[]::new);
        seen = new double[slots.length];
        Arrays.fill(seen, Double.NaN);
    }

    public static boolean isWorthKeeping(Node node) {
        return node.size() > SMALL;
    }

    /** Whether the last occasion noted had these values of the loop variables, and this {@code era}. */
    public boolean repeats(long era) {
        for (int at = 0; at < slots.length; at++) {
            if (slots[at].value != seen[at]) {
                return false;
            }
        }
        return era == seenEra;
    }

    /** @param era stands for whatever else the outcome depends on; not negative */
    public void note(long era) {
        for (int at = 0; at < slots.length; at++) {
            seen[at] = slots[at].value;
        }
        seenEra = era;
    }
}
