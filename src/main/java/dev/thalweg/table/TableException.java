package dev.thalweg.table;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table that can't be read. The message is complete: it names the file and, where there is one, the cell. */
public class TableException extends Exception {
    private static final long serialVersionUID = 1;

    private final @Nullable String column;

    TableException(String message, @Nullable String column) {
        super(message);
        this.column = column;
    }

    /** The requested column that the fault concerns, spelled as in the request. */
    public Optional<String> column() {
        return Optional.ofNullable(column);
    }

    /** The table has more cells to keep than the request allows. */
    public static final class TooLarge extends TableException {
        private static final long serialVersionUID = 1;

        private final long cells;
        private final long bytes;

        TooLarge(String message, long cells, long bytes) {
            super(message, null);
            this.cells = cells;
            this.bytes = bytes;
        }

        /** How many cells there are to keep; a lower bound if that is more than an array can hold. */
        public long cells() {
            return cells;
        }

        /** The memory that reading them takes. */
        public long bytes() {
            return bytes;
        }
    }
}
