package dev.thalweg.solve;

import java.util.Locale;

/** Prints the figures of the manual when the tests run with {@code -Dthalweg.figures=true}. */
public final class Report {
    private Report() {}

    @SuppressWarnings("AnnotateFormatMethod")
    public static void line(String format, Object... values) {
        if (Boolean.getBoolean("thalweg.figures")) {
            System.out.println(String.format(Locale.ROOT, format, values));
        }
    }
}
