package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Elementary;

/** The functions of {@link Elementary} over {@code count} consecutive elements. */
public final class ScalarStrips {
    private ScalarStrips() {}

    public static void exp(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = Elementary.exp(source[from + at]);
        }
    }

    public static void log(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = Elementary.log(source[from + at]);
        }
    }

    /** Writes the sines, and the cosines {@link Frame#STRIP} places on, since a gradient needs both. */
    public static void sin(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            Elementary.sinAndCos(source[from + at], target, to + at, Frame.STRIP);
        }
    }
}
