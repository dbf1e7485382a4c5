package dev.thalweg.table;

import dev.thalweg.column.Dates;
import dev.thalweg.column.Gaps;
import dev.thalweg.column.RowLines;
import dev.thalweg.table.NumberScanner.Spelling;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers or dates of one used column. A number such as {@code 1,234} is read as a decimal for now, and
 * settled at the end, since the cell that tells may be the last.
 */
final class ColumnReader {
    private final int cell;
    private final String description;
    private final @Nullable String requested;
    private final Faults faults;
    private final DecimalMarks fileMarks;
    private final Dates.Order dateOrder;
    private final MissingCells missing = new MissingCells();
    private final DecimalMarks marks = new DecimalMarks();
    private final Map<Spelling, Doubt> doubts = new EnumMap<>(Spelling.class);

    private @Nullable DateCells dates;

    /** The rows that have one doubtful spelling, and the first of them. */
    private record Doubt(long line, String text, BitSet rows) {}

    ColumnReader(
            int cell,
            String description,
            @Nullable String requested,
            Faults faults,
            DecimalMarks fileMarks,
            Dates.Order dateOrder) {
        this.dateOrder = dateOrder;
        this.cell = cell;
        this.description = description;
        this.requested = requested;
        this.faults = faults;
        this.fileMarks = fileMarks;
    }

    /** NaN for a missing cell. */
    double read(Row row, int index, NumberScanner scanner) throws TableException {
        Spelling spelling =
                row.isEmpty(cell) ? Spelling.NOT_A_NUMBER : scanner.scan(row.text(), row.start(cell), row.end(cell));
        if (spelling == Spelling.NOT_A_NUMBER) {
            return readOther(row, index, scanner);
        }
        boolean doubtful = spelling == Spelling.POINT_OR_GROUP || spelling == Spelling.COMMA_OR_GROUP;
        if (marks.add(spelling)) {
            fileMarks.add(spelling);
            if (dates != null) {
                throw fault(row.line(), Faults.quote(row.cell(cell)) + " is a number, but the cells above are dates");
            } else if (marks.hasPoint() && marks.hasComma()) {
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

    private double readOther(Row row, int index, NumberScanner scanner) throws TableException {
        String text = row.cell(cell);
        if (cell >= row.size()) {
            throw fault(row.line(), "the cell is missing: the row ends early" + adviceOnText(row, scanner));
        } else if (text.isEmpty() || NumberScanner.marksMissing(text)) {
            missing.add(index, text);
            return Double.NaN;
        }
        Dates.Readings readings = Dates.read(text, dateOrder);
        if (!readings.isDate()) {
            String cause = Double.isInfinite(scanner.value())
                    ? " is too large for a double"
                    : dates == null ? " is not a number" : " is not a date";
            String advice = text.startsWith("=")
                    ? "; if it is a formula, open the table in a spreadsheet and save it, which computes it"
                    : DateCells.advice(text);
            throw fault(
                    row.line(), Faults.quote(text) + cause + (advice.isEmpty() ? adviceOnText(row, scanner) : advice));
        } else if (!marks.isEmpty()) {
            throw fault(row.line(), Faults.quote(text) + " is a date, but the cells above are numbers");
        }
        dates = dates == null ? new DateCells(dateOrder) : dates;
        double days = dates.read(readings, new DateCells.Cell(row.line(), text), index);
        if (Double.isNaN(days)) {
            throw fault(row.line(), dates.whyOutOfOrder(text));
        }
        return days;
    }

    int cell() {
        return cell;
    }

    boolean holdsDates() {
        return dates != null;
    }

    int missingCells() {
        return missing.count();
    }

    @Nullable
    Gaps gaps(RowLines lines) {
        return missing.gaps(faults, lines, description);
    }

    /** A line with no number at all is likely a footer, a row of units or a repeated header. */
    private static String adviceOnText(Row row, NumberScanner scanner) {
        if (row.cells().stream()
                .anyMatch(text -> scanner.scan(text) != Spelling.NOT_A_NUMBER
                        || Dates.read(text, Dates.Order.DAY_FIRST).isDate())) {
            return "";
        }
        return "; if the line " + Faults.quote(String.join(" ", row.cells()).strip())
                + " is no data, end the table above it with (lines = 1.." + (row.line() - 1) + "), or "
                + Faults.LEAVE_OUT;
    }

    /** Corrects the column's values, which stand in {@code values} at {@code offset + row * stride}. */
    void settle(double[] values, int offset, int stride, Separator separator) throws TableException {
        if (dates != null) {
            DateCells.Cell unsettled = dates.unsettled();
            if (unsettled != null) {
                throw fault(unsettled.line(), DateCells.whyUnsettled(unsettled.text()));
            }
            dates.settle(values, offset, stride);
        }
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
