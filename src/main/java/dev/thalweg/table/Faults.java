package dev.thalweg.table;

import dev.thalweg.machine.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a file's faults, each with its place. */
record Faults(String file) {
    static final String LEAVE_OUT = "start it with \"# \" to leave it out";

    private static final int LONGEST_QUOTE = 60;

    TableException inFile(String cause) {
        return new TableException(file + ": " + cause, null);
    }

    TableException inColumn(String requested, String cause) {
        return new TableException(file + ": " + cause, requested);
    }

    TableException inLine(long line, String cause) {
        return new TableException(file + ", line " + line + ": " + cause, null);
    }

    TableException inCell(long line, String column, @Nullable String requested, String cause) {
        return new TableException(file + ", line " + line + ", " + column + ": " + cause, requested);
    }

    String row(List<String> cells, Separator separator) {
        return quote(String.join(String.valueOf(separator.symbol()), cells));
    }

    /** A file's text, shortened, and with nothing in it that a terminal would act on. */
    static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
        return '"'
                + Printable.of(fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...")
                + '"';
    }
}
