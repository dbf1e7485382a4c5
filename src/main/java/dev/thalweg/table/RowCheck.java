package dev.thalweg.table;

import dev.thalweg.table.NumberScanner.Spelling;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells rows from comments below the header, and refuses a row whose cells may not be in their columns. */
final class RowCheck {
    private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum", "mean", "average");

    private final Layout layout;
    private final Faults faults;
    private final int size;
    private final boolean[] isColumn;
    private final NumberScanner scanner = new NumberScanner();
    private final boolean startsWithNumbers;
    private int summaries;
    private @Nullable TableException summaryAtEnd;

    RowCheck(Layout layout, Columns columns, Faults faults) {
        this.layout = layout;
        this.faults = faults;
        size = layout.size();
        isColumn = new boolean[size];
        for (int column = 0; column < columns.count(); column++) {
            isColumn[columns.cell(column)] = true;
        }
        startsWithNumbers = layout.shape().numeric().get(0);
    }

    /** A cell may start with # too: {@code #N/A}, {@code #12}, {@code #ff8800}. */
    boolean isComment(Row row) throws TableException {
        if (row.size() == 1 && row.startsWith(0, '`') && row.cell(0).equals("```")) {
            return true; // the end of a block copied from Markdown
        } else if (!row.startsWith(0, '#') || NumberScanner.marksMissing(row.cell(0))) {
            return false;
        }
        if (row.isQuoted(0) && row.size() == size && !startsWithNumbers) {
            return false;
        }
        String rest = row.cell(0).substring(1);
        if (rest.isEmpty() || Row.isBlank(rest.charAt(0)) || row.size() != size) {
            return true;
        } else if (startsWithNumbers && scanner.scan(rest) != Spelling.NOT_A_NUMBER) {
            throw fault(row, "could be a row or a comment; remove the #, or " + Faults.LEAVE_OUT);
        }
        return startsWithNumbers && row.cells().stream().noneMatch(cell -> cell.matches(".?\\d.*"));
    }

    /** Refuses cells beyond the columns. This comes before the cells are read, as it explains their faults. */
    void checkExcess(Row row, boolean matrix) throws TableException {
        for (int cell = matrix ? 0 : size; cell < row.size(); cell++) {
            if (cell >= size && row.startsWith(cell, '#')) {
                return;
            } else if (!row.isEmpty(cell) && cell >= size) {
                String cause =
                        layout.separator() == Separator.COMMA ? "; is there a comma in a cell without quotes?" : "";
                throw fault(row, miscount(row) + cause);
            } else if (!row.isEmpty(cell) && !isColumn[cell]) {
                throw fault(row, "has a cell where the rows above have none");
            }
        }
    }

    /** Refuses a short row. This comes after the cells are read, so that a used cell that is missing is named. */
    void checkRest(Row row) throws TableException {
        if (row.size() < size && !lacksOnlyNotes(row)) {
            throw fault(row, miscount(row) + "; complete it, or " + Faults.LEAVE_OUT);
        }
        summaryAtEnd = null;
        if (isSummary(row) && ++summaries == 1) {
            summaryAtEnd = fault(
                    row, "looks like a summary of the rows above; rename it if it is data, or " + Faults.LEAVE_OUT);
        }
    }

    /** A row may stop short of the notes at its end. If it lacks a number, any of its cells may be the lost one. */
    private boolean lacksOnlyNotes(Row row) {
        return layout.shape().numeric().stream()
                .allMatch(cell -> cell < row.size() && (row.isEmpty(cell) || isValue(row.cell(cell))));
    }

    private boolean isValue(String cell) {
        return scanner.scan(cell) != Spelling.NOT_A_NUMBER || NumberScanner.marksMissing(cell);
    }

    /** Refuses a last row of totals, which would pass for data when its label stands in an unused column. */
    void checkEnd() throws TableException {
        if (summaryAtEnd != null) {
            throw summaryAtEnd;
        }
    }

    private static boolean isSummary(Row row) {
        return !row.isEmpty(0)
                && row.text()[0] >= 'A'
                && row.end(0) <= "grand total:".length()
                && SUMMARIES.contains(row.cell(0).toLowerCase(Locale.ROOT).replace(":", ""));
    }

    private String miscount(Row row) {
        SampleRow header = layout.headerRow();
        return "has " + row.size() + (row.size() == 1 ? " cell" : " cells") + ", but "
                + (header == null ? "other rows have " : "the header on line " + header.line() + " has ") + size;
    }

    private TableException fault(Row row, String cause) {
        return faults.inLine(row.line(), "the row " + faults.row(row.cells(), layout.separator()) + " " + cause);
    }
}
