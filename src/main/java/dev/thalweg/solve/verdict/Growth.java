package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Follows which unknowns keep moving toward an infinite bound, over windows of steps that get longer as a run goes on.
 */
final class Growth {
    /** A window has this many steps, and later a quarter of the steps so far. */
    private static final int SHORTEST_WINDOW = 3;

    /** A change of less than this part of an unknown is no growth. */
    static final double LEAST = 1e-3;

    /** An unknown that has grown in so many windows in a row is persistent. */
    static final int PERSISTENT = 5;

    /** One that has grown by this factor since its first value has gone far. */
    static final double FAR = 1e6;

    /** One that is undetermined is suspect after this much growth. */
    private static final double SUSPECT = 100;

    private final Run run;
    private final Iterate iterate;

    private final double[] start;

    /** As {@link Scales#first}. */
    final double[] first;

    /** By unknown: in how many windows in a row it has grown. */
    private final int[] windows;

    /** The points at which the last window and the present one began. */
    private double[] older;

    private double[] old;
    private long windowEnd = SHORTEST_WINDOW;

    Growth(Run run, Scales scales) {
        this.run = run;
        iterate = run.iterate();
        start = scales.start();
        first = scales.first();
        windows = new int[iterate.size()];
        older = iterate.point().clone();
        old = iterate.point().clone();
    }

    boolean isWindowOver() {
        return run.steps() >= windowEnd;
    }

    /** Begins the next window, and returns the most windows in a row in which any unknown has grown. */
    int nextWindow() {
        int most = 0;
        for (int unknown = 0; unknown < windows.length; unknown++) {
            windows[unknown] = hasGrown(old, unknown) ? windows[unknown] + 1 : 0;
            most = Math.max(most, windows[unknown]);
        }
        double[] spare = older;
        older = old;
        old = spare;
        System.arraycopy(iterate.point(), 0, old, 0, old.length);
        windowEnd = run.steps() + Math.max(SHORTEST_WINDOW, run.steps() / 4);
        return most;
    }

    /** Takes a jump of the iterate from {@code from} as the last window. */
    void noteJump(double[] from) {
        older = from;
        System.arraycopy(from, 0, old, 0, from.length);
    }

    void forget() {
        Arrays.fill(windows, 0);
    }

    /** The point at which the last window began. The caller must not change the array. */
    double[] earlier() {
        return older;
    }

    /** The logarithm of the factor by which an unknown has grown since then; 0 if it hardly has. */
    double recent(int unknown) {
        return since(older, unknown);
    }

    /** The same since its first value. */
    double total(int unknown) {
        return since(first, unknown);
    }

    private double since(double[] from, int unknown) {
        return hasGrown(from, unknown) ? Math.log(iterate.point()[unknown] / from[unknown]) : 0;
    }

    private boolean hasGrown(double[] from, int unknown) {
        double now = iterate.point()[unknown];
        double factor = now / from[unknown];
        return factor > 1 + LEAST
                && Double.isFinite(factor)
                && Double.isInfinite(now > 0 ? iterate.upper(unknown) : iterate.lower(unknown));
    }

    /** Of the unknowns that have grown for the longest, the one that grows fastest; -1 if none grows. */
    int fastest() {
        int fastest = -1;
        for (int i = 0; i < windows.length; i++) {
            boolean ahead = fastest < 0
                    || windows[i] > windows[fastest]
                    || (windows[i] == windows[fastest] && recent(i) > recent(fastest));
            fastest = ahead && windows[i] > 0 && recent(i) > 0 ? i : fastest;
        }
        return fastest;
    }

    /** The unknowns that grow at a rate like that of the given one. */
    BitSet growingWith(int fastest) {
        BitSet growing = new BitSet();
        for (int unknown = 0; unknown < windows.length; unknown++) {
            growing.set(unknown, recent(unknown) > 0.1 * recent(fastest));
        }
        return growing;
    }

    BitSet goneFar() {
        BitSet far = new BitSet();
        for (int unknown = 0; unknown < windows.length; unknown++) {
            // After a start of 0, the first value may be mere rounding error.
            far.set(
                    unknown,
                    total(unknown) > Math.log(FAR)
                            && (start[unknown] != 0 || Math.abs(iterate.point()[unknown]) > FAR));
        }
        return far;
    }

    /** The unknowns that have kept growing until now, or have grown much; it takes less if they are undetermined. */
    BitSet suspects(BitSet undetermined) {
        BitSet suspects = new BitSet();
        for (int i = 0; i < windows.length; i++) {
            boolean huge = Math.abs(iterate.point()[i]) > FAR * FAR * Math.max(1, Math.abs(first[i]));
            suspects.set(
                    i,
                    (windows[i] >= PERSISTENT && recent(i) > 0)
                            || (undetermined.get(i) ? total(i) > Math.log(SUSPECT) : huge));
        }
        return suspects;
    }
}
