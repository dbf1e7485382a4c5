package dev.thalweg.column;

import dev.thalweg.machine.Digits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a model uses of a table. Its arrays are handed out without a copy, and nothing changes them. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1;

    private final int rows;
    private final int width;
    private final HashMap<String, Column> columns;
    private final double[] matrix;
    private final HashMap<Integer, Gaps> matrixGaps;
    private final ArrayList<String> notes;

    /**
     * Makes a table.
     *
     * @param width the number of columns, used or not
     * @param columns by the names that the model gives
     * @param matrix row-major; empty unless the model reads the table as a matrix
     * @param matrixGaps by column, counted from 0
     * @param notes a sentence for each thing that the reader passed over or assumed
     */
    public Table(
            int rows,
            int width,
            Map<String, ? extends Column> columns,
            double[] matrix,
            Map<Integer, Gaps> matrixGaps,
            List<String> notes) {
        this.rows = rows;
        this.width = width;
        this.columns = new HashMap<>(columns);
        this.matrix = matrix;
        this.matrixGaps = new HashMap<>(matrixGaps);
        this.notes = new ArrayList<>(notes);
    }

    /** A table of numbers with no gaps. */
    public static Table ofNumbers(int rows, int width, Map<String, double[]> columns, double[] matrix) {
        Map<String, Column> typed = new HashMap<>();
        columns.forEach((name, values) -> typed.put(name, new NumericColumn(values, false, null)));
        return new Table(rows, width, typed, matrix, Map.of(), List.of());
    }

    public int rows() {
        return rows;
    }

    public int width() {
        return width;
    }

    public Column column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    public double[] matrix() {
        return matrix;
    }

    public Map<Integer, Gaps> matrixGaps() {
        return Collections.unmodifiableMap(matrixGaps);
    }

    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    public Table withMatrixGaps(Map<Integer, Gaps> gaps) {
        return new Table(rows, width, columns, matrix, gaps, notes);
    }

    /**
     * The rows that have a cell in each of these columns, and in each readable column of the matrix.
     *
     * @param name what the note on the others calls the table
     */
    public Table completeRows(String name, List<String> needed) {
        Map<Integer, Gaps> unreadable = new HashMap<>(matrixGaps);
        unreadable.values().removeIf(gaps -> !gaps.isUnreadable());
        Map<String, IntPredicate> tests = new LinkedHashMap<>();
        needed.forEach(column -> tests.put(column, column(column)::isMissing));
        IntStream.range(0, matrix.length == 0 ? 0 : width)
                .filter(column -> !unreadable.containsKey(column))
                .forEach(column ->
                        tests.put("column " + (column + 1), row -> Double.isNaN(matrix[row * width + column])));
        BitSet kept = new BitSet();
        kept.set(0, rows);
        List<String> incomplete = new ArrayList<>();
        tests.forEach((column, isMissing) -> {
            int[] missing = IntStream.range(0, rows).filter(isMissing).toArray();
            Arrays.stream(missing).forEach(kept::clear);
            if (missing.length > 0) {
                incomplete.add(column);
            }
        });
        return incomplete.isEmpty()
                ? this
                : keep(
                        kept,
                        unreadable,
                        "Omitted " + Digits.grouped(rows - kept.cardinality()) + " of the "
                                + Digits.counted(rows, "row") + " of " + name + ", for a missing value in "
                                + String.join(" or ", incomplete) + ".");
    }

    private Table keep(BitSet kept, Map<Integer, Gaps> gaps, String note) {
        Map<String, Column> shorter = new HashMap<>();
        columns.forEach((name, column) -> shorter.put(name, column.keep(kept)));
        double[] cells = new double[matrix.length == 0 ? 0 : kept.cardinality() * width];
        for (int row = kept.nextSetBit(0), at = 0; at < cells.length; row = kept.nextSetBit(row + 1), at += width) {
            System.arraycopy(matrix, row * width, cells, at, width);
        }
        return new Table(
                kept.cardinality(),
                width,
                shorter,
                cells,
                gaps,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }
}
