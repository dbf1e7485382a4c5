package dev.thalweg.machine;

/** Random numbers as pure functions of keys, so that they depend on no order of drawing, thread or Java version. */
public final class Draws {
    private Draws() {}

    /** A new key from a key and a number, by SplitMix64's finalizer (Steele, Lea and Flood, 2014). */
    public static long mix(long key, long number) {
        return scramble(scramble(key) + number);
    }

    private static long scramble(long bits) {
        long mixed = bits + 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }

    /** From 0 up to 1. */
    public static double uniform(long key) {
        return (double) (key >>> 11) * 0x1p-53;
    }
}
