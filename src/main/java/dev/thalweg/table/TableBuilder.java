package dev.thalweg.table;

import dev.thalweg.column.Column;
import dev.thalweg.column.Gaps;
import dev.thalweg.column.NumericColumn;
import dev.thalweg.column.RowLines;
import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the requested cells row by row. Past the request's limit it only counts, to say how much is needed. */
final class TableBuilder {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final TableRequest request;
    private final Layout layout;
    private final Columns columns;
    private final Faults faults;
    private final NumberScanner scanner = new NumberScanner();
    private final RowLines lines = new RowLines();

    private final Map<String, LabelReader> labels = new LinkedHashMap<>();
    private final LabelReader[] labelReaders;

    /** For each name that is requested as numbers, its place among the readers. */
    private final Map<String, Integer> places = new HashMap<>();

    private final ColumnReader[] readers;

    /** Where each reader's numbers go: for a matrix, all to the same sequence. */
    private final DoubleList[] targets;

    /** The first fault of each column that the caller may never read. */
    private final @Nullable String[] flaws;

    private final long cellsPerRow;
    private final long bytesPerRow;
    private final long mostRows;
    private long rows;

    TableBuilder(TableRequest request, Layout layout, Columns columns, Faults faults) throws TableException {
        this.request = request;
        this.layout = layout;
        this.columns = columns;
        this.faults = faults;
        Map<Integer, String> named = new LinkedHashMap<>();
        for (Map.Entry<String, Use> wanted : request.columns().entrySet()) {
            String name = wanted.getKey();
            int column = columns.find(name, faults);
            if (wanted.getValue() == Use.NUMBERS
                    || (wanted.getValue() != Use.LABELS
                            && layout.shape().numeric().get(columns.cell(column)))) {
                named.putIfAbsent(column, name);
                places.put(name, column);
            } else {
                labels.put(name, new LabelReader(columns.cell(column), columns.describe(column)));
            }
        }
        labelReaders = labels.values().toArray(LabelReader[]::new);
        int[] used = IntStream.range(0, columns.count())
                .filter(column -> request.matrix() || named.containsKey(column))
                .toArray();
        places.replaceAll((name, column) -> Arrays.binarySearch(used, column));
        DecimalMarks fileMarks = marksInOpening();
        readers = new ColumnReader[used.length];
        targets = new DoubleList[used.length];
        flaws = new String[used.length];
        for (int place = 0; place < used.length; place++) {
            int column = used[place];
            readers[place] = new ColumnReader(
                    columns.cell(column),
                    columns.describe(column),
                    named.get(column),
                    faults,
                    fileMarks,
                    request.options().dateOrder());
            targets[place] = request.matrix() && place > 0 ? targets[0] : new DoubleList();
        }
        cellsPerRow = used.length + labelReaders.length + (request.matrix() ? (long) places.size() : 0);
        // Blocks are joined one array at a time, and only that array is held twice.
        bytesPerRow = Double.BYTES * (cellsPerRow + (request.matrix() ? used.length : Math.min(1, used.length)));
        mostRows = Math.min(
                cellsPerRow == 0
                        ? LONGEST_ARRAY
                        : Math.min(request.maxCells() / cellsPerRow, request.maxBytes() / bytesPerRow),
                LONGEST_ARRAY / Math.max(1, request.matrix() ? used.length : 1));
    }

    /** The cells of a row that are to be numbers, by the request or by the look of the file. */
    BitSet numericCells() {
        BitSet cells = (BitSet) layout.shape().numeric().clone();
        places.values().forEach(place -> cells.set(readers[place].cell()));
        return cells;
    }

    boolean isEmpty() {
        return rows == 0;
    }

    /** Unused columns show the file's decimal mark too. */
    private DecimalMarks marksInOpening() {
        DecimalMarks marks = new DecimalMarks();
        for (SampleRow row : layout.rows()) {
            if (row.hasNumbers()) {
                row.numbers().stream()
                        .filter(layout.shape().numeric()::get)
                        .forEach(cell -> marks.add(scanner.scan(row.cells().get(cell))));
            }
        }
        return marks;
    }

    void add(Row row) throws TableException {
        if (++rows > mostRows) {
            if (rows * Math.max(1, cellsPerRow) > LONGEST_ARRAY) {
                throw tooLarge("at least ");
            }
            return;
        }
        for (int place = 0; place < readers.length; place++) {
            targets[place].add(read(place, row));
        }
        for (LabelReader reader : labelReaders) {
            reader.read(row, lines.rows());
        }
        lines.add(row.line());
    }

    private double read(int place, Row row) throws TableException {
        try {
            return flaws[place] == null ? readers[place].read(row, lines.rows(), scanner) : Double.NaN;
        } catch (TableException fault) {
            if (row.size() <= columns.cell(place) && layout.shape().numeric().get(columns.cell(place))) {
                throw fault;
            }
            defer(place, fault);
            return Double.NaN;
        }
    }

    /** With no header, text in the first row may be a header that went unrecognized, so no fault can wait. */
    private void defer(int place, TableException fault) throws TableException {
        if (fault.column().isPresent() || layout.header().isEmpty()) {
            throw fault;
        }
        flaws[place] = fault.getMessage();
    }

    /** @param notes those so far, to which it may add */
    Table build(List<String> notes) throws TableException {
        if (rows > mostRows) {
            throw tooLarge("");
        } else if (rows == 0) {
            throw faults.inFile("the table has no rows");
        }
        int width = request.matrix() ? readers.length : 0;
        double[] matrix = width == 0 ? new double[0] : targets[0].drain();
        Map<Integer, Gaps> gaps = new HashMap<>();
        double[][] values = new double[readers.length][];
        for (int place = 0; place < readers.length; place++) {
            if (request.matrix()) {
                settleInMatrix(matrix, place, gaps);
            } else {
                values[place] = targets[place].drain();
                readers[place].settle(values[place], 0, 1, layout.separator());
            }
        }
        Map<String, Column> named = new HashMap<>();
        labels.forEach((name, reader) -> named.put(name, reader.column(faults, lines, notes)));
        places.forEach((name, place) -> named.put(
                name,
                new NumericColumn(
                        request.matrix()
                                ? IntStream.range(0, lines.rows())
                                        .mapToDouble(row -> matrix[row * width + place])
                                        .toArray()
                                : values[place],
                        readers[place].holdsDates(),
                        readers[place].gaps(lines))));
        return new Table(lines.rows(), columns.count(), named, matrix, gaps, notes);
    }

    private void settleInMatrix(double[] matrix, int place, Map<Integer, Gaps> gaps) throws TableException {
        try {
            if (flaws[place] == null) {
                readers[place].settle(matrix, place, readers.length, layout.separator());
            }
        } catch (TableException fault) {
            defer(place, fault);
        }
        Gaps missing = readers[place].gaps(lines);
        String flaw = flaws[place];
        if (flaw == null && missing != null && readers[place].missingCells() == rows) {
            // A column for remarks that has none must not make every row incomplete.
            flaw = missing.fault(0, Double.NaN);
        }
        if (flaw != null) {
            gaps.put(place, new Gaps.Unreadable(flaw));
        } else if (missing != null) {
            gaps.put(place, missing);
        }
    }

    private TableException tooLarge(String bound) {
        long cells = rows * cellsPerRow;
        return new TableException.TooLarge(
                faults.file() + ": the table has " + bound + rows + " rows, and there is room for " + mostRows
                        + " of them",
                cells,
                rows * bytesPerRow);
    }
}
