package dev.thalweg.spark.cluster;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What reading some consecutive rows has found. */
final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    long rows;

    /** A hash of the rows that doesn't depend on their order, which a shuffle need not repeat. */
    long fingerprint;

    /** For each field, its first row, counted from 0, that is no number. It means nothing where there is no flaw. */
    final long[] flawedRows;

    /** For each field, what is wrong with that cell. */
    final @Nullable String[] flaws;

    Tally(int fields) {
        flawedRows = new long[fields];
        flaws = new String[fields];
    }

    void append(Tally later) {
        for (int field = 0; field < flaws.length; field++) {
            if (flaws[field] == null) {
                flaws[field] = later.flaws[field];
                flawedRows[field] = rows + later.flawedRows[field];
            }
        }
        rows += later.rows;
        fingerprint += later.fingerprint;
    }
}
