package dev.thalweg.table;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to read a file's opening as titles, a header and rows.
 *
 * @param titles the records above the header, or above the first row if there is no header
 * @param header the header's cells; none if there is no header
 * @param headerRow the record that gave the header, if any
 * @param rows the records below
 * @param firstLine the line from which on every record must be a row, a comment or empty
 * @param namesFound how many of the requested names the header has
 */
record Layout(
        Separator separator,
        List<SampleRow> titles,
        List<String> header,
        @Nullable SampleRow headerRow,
        List<SampleRow> rows,
        RowFormat shape,
        long firstLine,
        int namesFound,
        HeaderAlignment.Kind alignment) {
    /** The number of cells that a row should have. */
    int size() {
        return header.isEmpty() ? shape.size() : header.size();
    }

    boolean hasFittingHeader() {
        return !header.isEmpty() && shape.spans(header);
    }

    /** How much of the opening this reading explains: the digits that stand in numbers, in rows of the right size. */
    long digitsExplained() {
        long digits = 0;
        int extent = header.isEmpty() ? shape.extent() : SampleRow.extent(header);
        for (SampleRow row : rows) {
            List<String> cells = row.cells();
            if (row.hasNumbers() && (cells.size() == size() || SampleRow.extent(cells) == extent)) {
                for (int cell = row.numbers().nextSetBit(0);
                        cell >= 0;
                        cell = row.numbers().nextSetBit(cell + 1)) {
                    digits += countDigits(cells.get(cell));
                }
            }
        }
        return digits;
    }

    private static int countDigits(String cell) {
        int digits = 0;
        for (int at = 0; at < cell.length(); at++) {
            digits += Character.isDigit(cell.charAt(at)) ? 1 : 0;
        }
        return digits;
    }

    /** The cells that are columns: all but those with neither a name nor a value, as a spreadsheet's margin gives. */
    int[] columns() {
        BitSet used = new BitSet();
        markFilled(header, used);
        for (SampleRow row : rows) {
            if (!row.isComment()) {
                markFilled(row.cells(), used);
            }
        }
        return used.stream().filter(cell -> cell < size()).toArray();
    }

    private static void markFilled(List<String> cells, BitSet filled) {
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!cells.get(cell).isEmpty()) {
                filled.set(cell);
            }
        }
    }
}
