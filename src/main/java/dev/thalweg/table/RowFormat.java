package dev.thalweg.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What most rows of numbers look like.
 *
 * @param size their number of cells
 * @param extent the most cells that one has, not counting empty ones at its end
 * @param numeric the columns in which most have a number
 */
record RowFormat(int size, int extent, BitSet numeric) {
    static RowFormat of(List<SampleRow> sample) {
        List<SampleRow> rows = sample.stream().filter(SampleRow::hasNumbers).toList();
        Map<Integer, Integer> votes = new HashMap<>();
        int size = 0;
        int most = 0;
        for (SampleRow row : rows) {
            int count = votes.merge(row.cells().size(), 1, Integer::sum);
            if (count > most) {
                most = count;
                size = row.cells().size();
            }
        }
        int[] numbers = new int[size];
        int extent = 0;
        for (SampleRow row : rows) {
            if (row.cells().size() == size) {
                row.numbers().stream().forEach(column -> numbers[column]++);
                extent = Math.max(extent, SampleRow.extent(row.cells()));
            }
        }
        BitSet numeric = new BitSet();
        for (int column = 0; column < size; column++) {
            numeric.set(column, 2 * numbers[column] > most);
        }
        return new RowFormat(size, extent, numeric);
    }

    /** Whether a header or a row has this many cells, give or take empty ones at the end. */
    boolean spans(List<String> cells) {
        return cells.size() == size || SampleRow.extent(cells) == extent;
    }

    /** Whether a row is like most. */
    boolean admits(SampleRow row) {
        return spans(row.cells()) && row.hasNumbersIn(numeric);
    }
}
