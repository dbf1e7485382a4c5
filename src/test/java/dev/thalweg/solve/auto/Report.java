package dev.thalweg.solve.auto;

import java.util.Locale;

/** Prints the figures of docs/auto.md when the tests run with {@code -Dthalweg.figures=true}. */
final class Report {
    private Report() {}

    @SuppressWarnings("AnnotateFormatMethod")
    static void line(String format, Object... values) {
        if (Boolean.getBoolean("thalweg.figures")) {
            System.out.println(String.format(Locale.ROOT, format, values));
        }
    }
}
