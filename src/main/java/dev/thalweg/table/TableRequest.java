package dev.thalweg.table;

import java.util.List;

/**
 * What to keep of a table. Other columns may hold anything.
 *
 * @param columns the names of the columns to keep
 * @param matrix whether to keep the whole table as a matrix too; see {@link Table#flawedColumns}
 * @param maxCells the most numbers to keep
 * @param maxBytes the most memory that they may take at once, with the copy made at the end of reading
 */
public record TableRequest(List<String> columns, boolean matrix, long maxCells, long maxBytes) {
    public TableRequest {
        columns = List.copyOf(columns);
    }

    /** A request with no limit but an array's length. */
    public TableRequest(List<String> columns, boolean matrix) {
        this(columns, matrix, Long.MAX_VALUE, Long.MAX_VALUE);
    }
}
