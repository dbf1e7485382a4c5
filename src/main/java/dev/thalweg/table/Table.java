package dev.thalweg.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The requested numbers of a table, which has at least one row. Its arrays are handed out without a copy. */
public final class Table {
    private final List<String> headers;
    private final Map<String, double[]> columns;
    private final double @Nullable [] matrix;
    private final Map<Integer, String> flaws;
    private final RowLines lines;

    Table(
            List<String> headers,
            Map<String, double[]> columns,
            double @Nullable [] matrix,
            Map<Integer, String> flaws,
            RowLines lines) {
        this.flaws = Map.copyOf(flaws);
        this.headers = List.copyOf(headers);
        this.columns = Map.copyOf(columns);
        this.matrix = matrix;
        this.lines = lines;
    }

    public int rows() {
        return lines.rows();
    }

    /** The number of columns in the file, requested or not. */
    public int width() {
        return headers.size();
    }

    /** The name of each column; {@code column1}, {@code column2} and so on where the file gives none. */
    public List<String> headers() {
        return headers;
    }

    /** A requested column, by its name in the request. */
    public double[] column(String name) {
        double[] column = columns.get(name);
        if (column == null) {
            throw new IllegalArgumentException("the column " + name + " was not requested");
        }
        return column;
    }

    /** All cells, row by row, if they were requested. */
    public double[] matrix() {
        if (matrix == null) {
            throw new IllegalStateException("the matrix was not requested");
        }
        return matrix;
    }

    /**
     * The matrix's columns, counted from 0, that aren't all numbers, each with the message for its first fault. Their
     * cells mean nothing, so the caller must report that message if it reads one.
     */
    public Map<Integer, String> flawedColumns() {
        return flaws;
    }

    /** The line of the file, counted from 1, on which a row starts, counted from 0. */
    public long line(int row) {
        return lines.of(row);
    }
}
