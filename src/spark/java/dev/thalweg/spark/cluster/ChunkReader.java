package dev.thalweg.spark.cluster;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.thalweg.column.Table;
import dev.thalweg.compiler.split.RowBlock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;

/** Turns the rows of a partition into blocks of primitive columns. An empty partition gives none. */
final class ChunkReader implements Iterator<Chunk> {
    /** 32 MB: small enough for Spark to store or spill, and large beside a gradient of a million unknowns. */
    private static final int MOST_CELLS = 1 << 22;

    private static final int LONGEST_QUOTE = 40;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final Selection selection;
    private final Iterator<InternalRow> source;
    private final int fields;
    private double[] cells;

    ChunkReader(Selection selection, Iterator<InternalRow> source) {
        this.selection = selection;
        this.source = source;
        this.fields = selection.columns.length;
        this.cells = new double[fields];
    }

    @Override
    public boolean hasNext() {
        return source.hasNext();
    }

    @Override
    public Chunk next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Tally tally = new Tally(fields);
        int mostRows = Math.max(1, MOST_CELLS / Math.max(1, fields));
        while (tally.rows < mostRows && source.hasNext()) {
            append(source.next(), tally);
        }
        int rows = (int) tally.rows;
        Map<String, double[]> named = new HashMap<>();
        for (int at = 0; at < selection.names.length; at++) {
            named.put(selection.names[at], new double[rows]);
        }
        transpose(Arrays.stream(selection.names).map(named::get).toArray(double[][]::new), rows);
        double[] matrix = Arrays.copyOf(cells, selection.asMatrix ? rows * fields : 0);
        return new Chunk(new RowBlock(Table.ofNumbers(rows, selection.width, named, matrix)), tally);
    }

    private void transpose(double[][] columns, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int at = 0; at < columns.length; at++) {
                columns[at][row] = cells[row * fields + selection.fieldOfName[at]];
            }
        }
    }

    private void append(InternalRow row, Tally tally) {
        int start = (int) tally.rows * fields;
        if (start + fields > cells.length) {
            cells = Arrays.copyOf(cells, Math.min(2 * cells.length, MOST_CELLS));
        }
        long hash = 1;
        for (int field = 0; field < fields; field++) {
            double value = row.isNullAt(field)
                    ? Double.NaN
                    : selection.isText[field] ? parse(text(row, field)) : row.getDouble(field);
            if (Double.isNaN(value) && tally.flaws[field] == null) {
                tally.flaws[field] = describe(row, field);
                tally.flawedRows[field] = tally.rows;
            }
            cells[start + field] = value;
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(value), 29) * MIXER;
        }
        tally.fingerprint += hash;
        tally.rows++;
    }

    private static String text(InternalRow row, int field) {
        return row.getUTF8String(field).toString().strip();
    }

    /** NaN for anything but a decimal number or an infinity; Java's own suffixes would make numbers of 5d and 20F. */
    private static double parse(String text) {
        char last = text.isEmpty() ? ' ' : text.charAt(text.length() - 1);
        if (last == '.' || (last >= '0' && last <= '9')) {
            try {
                return JavaDoubleParser.parseDouble(text);
            } catch (NumberFormatException notNumber) {
                return Double.NaN;
            }
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    private String describe(InternalRow row, int field) {
        if (row.isNullAt(field)) {
            return "is null or empty";
        }
        String text = selection.isText[field] ? text(row, field) : "NaN";
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "holds '" + shown.replaceAll("\\p{Cntrl}", " ") + "', which is not a number";
    }
}
