package dev.thalweg.table;

import dev.thalweg.table.NumberScanner.Spelling;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one used column. A number such as {@code 1,234} is read as a decimal for now, and settled at the
 * end, since the cell that tells may be the last.
 */
final class ColumnReader {
    private final int cell;
    private final String description;
    private final @Nullable String requested;
    private final Faults faults;
    private final DecimalMarks fileMarks;
    private final DecimalMarks marks = new DecimalMarks();
    private final Map<Spelling, Doubt> doubts = new EnumMap<>(Spelling.class);

    /** The rows that have one doubtful spelling, and the first of them. */
    private record Doubt(long line, String text, BitSet rows) {}

    ColumnReader(int cell, String description, @Nullable String requested, Faults faults, DecimalMarks fileMarks) {
        this.cell = cell;
        this.description = description;
        this.requested = requested;
        this.faults = faults;
        this.fileMarks = fileMarks;
    }

    double read(Row row, int index, NumberScanner scanner) throws TableException {
        if (row.isEmpty(cell)) {
            String cause = cell < row.size() ? "the cell is empty" : "the cell is missing: the row ends early";
            throw fault(row.line(), cause + adviceOnText(row, scanner));
        }
        Spelling spelling = scanner.scan(row.text(), row.start(cell), row.end(cell));
        if (spelling == Spelling.NOT_A_NUMBER) {
            throw fault(row.line(), whyNoNumber(row.cell(cell), scanner) + adviceOnText(row, scanner));
        }
        boolean doubtful = spelling == Spelling.POINT_OR_GROUP || spelling == Spelling.COMMA_OR_GROUP;
        if (marks.add(spelling)) {
            fileMarks.add(spelling);
            if (marks.hasPoint() && marks.hasComma()) {
                throw fault(
                        row.line(), Faults.quote(row.cell(cell)) + " has another decimal mark than the cells above");
            } else if (doubtful) {
                doubts.put(spelling, new Doubt(row.line(), row.cell(cell), new BitSet()));
            }
        }
        Doubt doubt = doubtful ? doubts.get(spelling) : null;
        if (doubt != null) {
            doubt.rows.set(index);
        }
        return scanner.value();
    }

    private static String whyNoNumber(String text, NumberScanner scanner) {
        if (NumberScanner.marksMissing(text)) {
            return Faults.quote(text) + " is a missing value";
        }
        return Faults.quote(text)
                + (Double.isInfinite(scanner.value()) ? " is too large for a double" : " is not a number");
    }

    /** A line with no number at all is likely a footer, a row of units or a repeated header. */
    private static String adviceOnText(Row row, NumberScanner scanner) {
        if (row.cells().stream().anyMatch(text -> scanner.scan(text) != Spelling.NOT_A_NUMBER)) {
            return "";
        }
        return "; if the line " + Faults.quote(String.join(" ", row.cells()).strip()) + " is no data, "
                + Faults.LEAVE_OUT;
    }

    /** Corrects the column's values, which stand in {@code values} at {@code offset + row * stride}. */
    void settle(double[] values, int offset, int stride, Separator separator) throws TableException {
        for (Map.Entry<Spelling, Doubt> entry : doubts.entrySet()) {
            Doubt doubt = entry.getValue();
            DecimalMarks.Reading reading = marks.settle(entry.getKey(), fileMarks, separator);
            if (reading == DecimalMarks.Reading.UNSETTLED) {
                String whole = doubt.text.replace(",", "").replace(".", "");
                throw fault(
                        doubt.line,
                        Faults.quote(doubt.text) + " could be " + doubt.text.replace(',', '.') + " or " + whole
                                + "; write a decimal with one more digit (" + doubt.text
                                + "0), or save the numbers without thousands separators");
            } else if (reading == DecimalMarks.Reading.THOUSANDS) {
                // At most six digits, so rounding recovers the whole number exactly.
                doubt.rows.stream()
                        .map(row -> offset + row * stride)
                        .forEach(at -> values[at] = Math.rint(1000 * values[at]));
            }
        }
    }

    private TableException fault(long line, String cause) {
        return faults.inCell(line, description, requested, cause);
    }
}
