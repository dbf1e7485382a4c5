package dev.thalweg.table;

import java.util.List;

/**
 * What to keep of a table. Other columns may hold anything.
 *
 * @param columns the names of the columns to keep
 * @param matrix whether to keep the whole table as a matrix too; see {@link Table#flawedColumns}
 * @param maxCells the most numbers to keep; while it reads, the reader needs up to 16 bytes for each
 */
public record TableRequest(List<String> columns, boolean matrix, long maxCells) {
    public TableRequest {
        columns = List.copyOf(columns);
    }

    /** A request with no limit but an array's length. */
    public TableRequest(List<String> columns, boolean matrix) {
        this(columns, matrix, Long.MAX_VALUE);
    }
}
