package dev.thalweg.table;

import dev.thalweg.table.NumberScanner.Spelling;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * One of a file's first records, kept to work out the layout.
 *
 * @param readings the ways to take it as a header
 * @param numbers which cells are numbers
 * @param quoted which cells stand in quotes
 * @param filled how many cells aren't empty
 * @param missing how many cells say that a value is missing
 */
record SampleRow(
        long line,
        List<String> cells,
        List<List<String>> readings,
        BitSet numbers,
        BitSet quoted,
        int filled,
        int missing) {
    private static final int ENOUGH_ROWS = 200;

    /** The records of a file's opening that aren't empty. */
    static List<SampleRow> of(String opening, Separator separator, long linesBefore) throws IOException {
        Records records = separator.split(new StringReader(opening), opening, linesBefore);
        NumberScanner scanner = new NumberScanner();
        List<SampleRow> rows = new ArrayList<>();
        try {
            for (int numeric = 0; numeric < ENOUGH_ROWS && records.advance(); ) {
                if (!records.row().isEmpty()) {
                    SampleRow row = of(records, scanner);
                    rows.add(row);
                    numeric += row.hasNumbers() ? 1 : 0;
                }
            }
        } catch (BrokenRecord broken) {
            // The opening may end inside a quote. A real fault is met again when the whole file is read.
            if (rows.isEmpty() && separator == Separator.GAPS) {
                throw broken;
            }
        }
        return rows;
    }

    private static SampleRow of(Records records, NumberScanner scanner) {
        List<String> cells = records.row().cells();
        BitSet numbers = new BitSet();
        BitSet quoted = new BitSet();
        int filled = 0;
        int missing = 0;
        for (int index = 0; index < cells.size(); index++) {
            String cell = cells.get(index);
            if (scanner.scan(cell) != Spelling.NOT_A_NUMBER) {
                numbers.set(index);
            } else if (NumberScanner.marksMissing(cell)) {
                missing++;
            }
            filled += cell.isEmpty() ? 0 : 1;
            quoted.set(index, records.row().isQuoted(index));
        }
        List<List<String>> splits = new ArrayList<>(List.of(cells));
        if (numbers.cardinality() < filled) {
            splits.addAll(records.otherReadings());
        }
        List<List<String>> readings = new ArrayList<>();
        for (List<String> split : splits) {
            addUncommented(split, readings);
            readings.add(split);
        }
        return new SampleRow(records.row().line(), cells, readings, numbers, quoted, filled, missing);
    }

    /** NumPy and gnuplot write the header as a comment. */
    private static void addUncommented(List<String> cells, List<List<String>> readings) {
        int mark = commentMark(cells.get(0));
        if (mark > 0) {
            List<String> names = new ArrayList<>(cells);
            names.set(0, cells.get(0).substring(mark).strip());
            readings.add(names.get(0).isEmpty() ? names.subList(1, names.size()) : names);
        }
    }

    /** The length of the comment mark that starts a line's first cell. */
    private static int commentMark(String cell) {
        int length = cell.startsWith("//") ? 2 : 0;
        while (length < cell.length() && "#%".indexOf(cell.charAt(length)) >= 0) {
            length++;
        }
        return NumberScanner.marksMissing(cell) ? 0 : length;
    }

    boolean isComment() {
        return commentMark(cells.get(0)) > 0;
    }

    boolean hasNumbers() {
        return !numbers.isEmpty() && !isComment();
    }

    boolean isAllNumbers() {
        return hasNumbers() && numbers.cardinality() + missing == filled;
    }

    /** Whether this would sooner be a row, perhaps a broken one, than a title or a header. */
    boolean resemblesData() {
        return !isComment() && 2 * (numbers.cardinality() + missing) >= filled;
    }

    /** Whether it is a line of an instrument's preamble, such as {@code User: nobody}. */
    boolean isSetting() {
        return readings.stream()
                .anyMatch(reading -> reading.size() > 1
                        && reading.subList(0, reading.size() - 1).stream()
                                        .filter(word -> word.endsWith(":"))
                                        .count()
                                == 1
                        && !reading.get(reading.size() - 1).endsWith(":"));
    }

    /** Whether it is a line drawn under a header. */
    boolean isRule() {
        String text = String.join("", cells);
        return text.length() >= 3 * filled && text.chars().allMatch(c -> "-=:+─ ".indexOf(c) >= 0);
    }

    boolean hasNumbersIn(BitSet columns) {
        return hasNumbers() && columns.stream().allMatch(numbers::get);
    }

    /** The number of cells up to the last that isn't empty. */
    static int extent(List<String> cells) {
        int extent = cells.size();
        while (extent > 0 && cells.get(extent - 1).isEmpty()) {
            extent--;
        }
        return extent;
    }
}
