package dev.thalweg.table;

import dev.thalweg.column.Dates;
import dev.thalweg.machine.Digits;
import dev.thalweg.table.NumberScanner.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Sorts the records below the header into rows and others. Lines of text may stand before the first row and after the
 * last, so they are held until it is known whether they do. Whatever could have been a row gets a note.
 */
final class TextLines {
    /** More lines than this are no preamble or footer, so they are read as rows, and the first is reported. */
    private static final int MOST_HELD = 1000;

    /** A number that is censored, or has a sign of currency or a unit. The unit 1/s is none. */
    private static final Pattern LIKE_A_VALUE = Pattern.compile("(?s)[-+<>=≤≥~$€£ ]*+(?!1/\\p{L})[.,]?\\d.*");

    private final Layout layout;
    private final Faults faults;
    private final int[] numericCells;
    private final NumberScanner scanner = new NumberScanner();
    private final List<Row> held = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Tally comments = new Tally();
    private final Tally emptyRows = new Tally();

    /** Lines of one kind. Those that no row has followed yet don't count. */
    private static final class Tally {
        long firstLine;
        long seen;
        long counted;

        void add(Row row) {
            firstLine = seen++ == 0 ? row.line() : firstLine;
        }
    }

    TextLines(Layout layout, BitSet numericCells, Faults faults) {
        this.layout = layout;
        this.faults = faults;
        this.numericCells = numericCells.stream().toArray();
    }

    /** A blank line says nothing, unless the table has one column, where it may be a missing value. */
    void passEmpty(Row row) {
        if (row.size() > 1 || layout.size() == 1) {
            emptyRows.add(row);
        }
    }

    void passComment(Row row) {
        if (row.size() == layout.size() && Arrays.stream(numericCells).anyMatch(cell -> isValue(row.cell(cell)))) {
            comments.add(row);
            comments.counted = comments.seen;
        }
    }

    /** Holds the record if it is a line of text, and tells whether it did. */
    boolean hold(Row row) {
        if (!isText(row) || held.size() == MOST_HELD) {
            emptyRows.counted = emptyRows.seen;
            return false;
        }
        held.add(row.copy());
        return true;
    }

    private boolean isText(Row row) {
        if (numericCells.length == 0 || endsInDigits(row, numericCells[0])) {
            return false;
        } else if (row.size() == 1 && layout.size() > 1) {
            return scanner.scan(row.cell(0)) == Spelling.NOT_A_NUMBER
                    && !Dates.read(row.cell(0), Dates.Order.DAY_FIRST).isDate();
        }
        boolean hasText = false;
        for (int cell : numericCells) {
            String text = row.cell(cell);
            if (isValue(text)) {
                return false;
            }
            hasText |= !text.isEmpty() && !NumberScanner.marksMissing(text);
        }
        return hasText;
    }

    /** Settles nearly every row without making a string. */
    private static boolean endsInDigits(Row row, int cell) {
        if (row.isEmpty(cell)) {
            return false;
        }
        char first = row.text()[row.start(cell)];
        char last = row.text()[row.end(cell) - 1];
        return (first == '-' || (first >= '0' && first <= '9')) && last >= '0' && last <= '9' && row.size() > 1;
    }

    private boolean isValue(String text) {
        return scanner.scan(text) != Spelling.NOT_A_NUMBER
                || LIKE_A_VALUE.matcher(text).matches()
                || Dates.read(text, Dates.Order.DAY_FIRST).isDate();
    }

    boolean holdsAny() {
        return !held.isEmpty();
    }

    /**
     * Gives up the lines that are held, since a row or the end has come.
     *
     * @param atEdge whether they stand before the first row or after the last, and there are rows
     * @return those that must be read as rows
     */
    List<Row> release(boolean atEdge) {
        List<Row> rows = atEdge && held.size() < MOST_HELD ? List.of() : List.copyOf(held);
        if (rows.size() < held.size()) {
            String text = faults.row(held.get(0).cells(), layout.separator());
            note(
                    held.get(0).line(),
                    held.size() == 1
                            ? "a line without numbers, " + text
                            : held.size() + " lines without numbers, from " + text + " on");
        }
        held.clear();
        return rows;
    }

    /** To be asked once, at the end. */
    List<String> notes() {
        if (comments.counted > 0) {
            note(
                    comments.firstLine,
                    comments.counted == 1
                            ? "a row that starts with #, as a comment"
                            : Digits.grouped(comments.counted) + " rows that start with #, as comments");
        }
        if (emptyRows.counted > 0) {
            note(emptyRows.firstLine, Digits.counted(emptyRows.counted, "empty row"));
        }
        return notes;
    }

    private void note(long line, String what) {
        notes.add(faults.file() + ", line " + line + ": passed over " + what + ".");
    }
}
