package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;

/**
 * Remembers for which values of its loop variables a node was last handled. An expression is a graph, and handling a
 * shared node once for each path to it would take exponential time.
 */
public final class MemoKey {
    /** A node this small is cheaper to handle again than to remember. */
    private static final int SMALL = 24;

    private final Counters.Slot[] slots;
    private final double[] seen;
    private long seenEra = -1;

    public MemoKey(Node node, Counters counters) {
        slots = node.counters().stream().map(counters::slot).toArray(Counters.Slot[]::new);
        seen = new double[slots.length];
    }

    public static boolean isWorthKeeping(Node node) {
        return node.size() > SMALL || node instanceof Reduction;
    }

    /**
     * Notes a visit, and says whether it is needed. A thorough visit makes a plain one needless, but not the reverse.
     */
    public boolean isFirstVisit(boolean thorough) {
        if (repeats(1) || (!thorough && repeats(0))) {
            return false;
        }
        note(thorough ? 1 : 0);
        return true;
    }

    /** Whether the last visit noted had these values of the loop variables, and this {@code era}. */
    boolean repeats(long era) {
        for (int at = 0; at < slots.length; at++) {
            if (slots[at].value != seen[at]) {
                return false;
            }
        }
        return era == seenEra;
    }

    /** The {@code era}, which is not negative, stands for whatever else the outcome depends on. */
    void note(long era) {
        for (int at = 0; at < slots.length; at++) {
            seen[at] = slots[at].value;
        }
        seenEra = era;
    }
}
