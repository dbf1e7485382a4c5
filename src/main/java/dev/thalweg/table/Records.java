package dev.thalweg.table;

import java.io.IOException;
import java.util.List;

/** Splits text into records and those into cells. It throws {@link BrokenRecord} where it can't. */
interface Records {
    /** Moves on to the next record, empty ones included, and tells whether there is one. */
    boolean advance() throws IOException;

    /** The current record; always the same object. */
    Row row();

    /** Splits the current record anew to give this many cells, if its text can be read so. */
    default void fit(int cells) {}

    /** Other ways to split the current record, should it be a header. */
    default List<List<String>> otherReadings() {
        return List.of();
    }
}
