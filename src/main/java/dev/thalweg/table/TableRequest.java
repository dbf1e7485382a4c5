package dev.thalweg.table;

import dev.thalweg.column.ReadOptions;
import dev.thalweg.column.Use;
import java.util.List;
import java.util.Map;

/**
 * What to keep of a table. Other columns may hold anything.
 *
 * @param columns the columns to keep, by name
 * @param matrix whether to keep the whole table as a matrix too
 * @param options all apply here but the omission of rows, which is the same for any source of a table
 * @param maxCells the most numbers to keep
 * @param maxBytes the most memory that they may take at once, with the copy made at the end of reading
 */
public record TableRequest(
        Map<String, Use> columns, boolean matrix, ReadOptions options, long maxCells, long maxBytes) {
    List<String> names() {
        return List.copyOf(columns.keySet());
    }
}
