package dev.thalweg.compiler.bind;

import java.util.Locale;

/** Says that a model is too large for the heap, and what to do about it. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;
    private static final double GIGABYTE = 1 << 30;

    private static final double LIMIT = (double) Runtime.getRuntime().maxMemory();

    private Heap() {}

    public static boolean couldHold(double doubles) {
        return doubles * Double.BYTES < LIMIT;
    }

    /** The message for a {@code subject} that keeps this many numbers in memory at once. */
    public static String shortage(String subject, double doubles) {
        double needed = doubles * Double.BYTES;

        // A collector needs room to work in, and the advice must exceed what has just proved too little.
        long advised = (long) Math.ceil(Math.max(1.5 * needed, 2 * LIMIT) / GIGABYTE);
        return subject + " needs about " + amount(needed) + " of memory, and Java's heap of " + amount(LIMIT)
                + " has no room for that; give Java more with -Xmx" + advised + "g (for the thalweg command, set"
                + " JAVA_OPTS=-Xmx" + advised + "g)";
    }

    private static String amount(double bytes) {
        return bytes < GIGABYTE
                ? String.format(Locale.ROOT, "%.0f MB", Math.ceil(bytes / MEGABYTE))
                : String.format(Locale.ROOT, "%.1f GB", bytes / GIGABYTE);
    }
}
