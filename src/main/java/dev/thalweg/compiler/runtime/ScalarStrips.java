package dev.thalweg.compiler.runtime;

import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.ErrorFunction;
import dev.thalweg.machine.Polar;
import dev.thalweg.machine.Powers;

/**
 * Functions over {@code count} consecutive elements. Each is named as its operator, and a target has room for two
 * strips.
 */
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

    /** Also writes the exponentials, {@link Frame#STRIP} places on. */
    public static void expm1(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            Elementary.expm1AndExp(source[from + at], target, to + at, Frame.STRIP);
        }
    }

    public static void erfcx(double[] source, int from, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = ErrorFunction.scaled(source[from + at]);
        }
    }

    public static void power(
            double[] first, int firstFrom, double[] second, int secondFrom, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = Powers.power(first[firstFrom + at], second[secondFrom + at]);
        }
    }

    public static void hypot(
            double[] first, int firstFrom, double[] second, int secondFrom, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = Polar.hypot(first[firstFrom + at], second[secondFrom + at]);
        }
    }

    public static void atan2(
            double[] first, int firstFrom, double[] second, int secondFrom, double[] target, int to, int count) {
        for (int at = 0; at < count; at++) {
            target[to + at] = Polar.atan2(first[firstFrom + at], second[secondFrom + at]);
        }
    }
}
