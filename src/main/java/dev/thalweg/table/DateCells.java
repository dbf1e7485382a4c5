package dev.thalweg.table;

import dev.thalweg.column.Dates;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The dates of one column. One such as 01/02/2024 is read with the day first for now, and settled at the end, since the
 * cell that tells may be the last.
 */
final class DateCells {
    /** A cell that a message points to. */
    record Cell(long line, String text) {}

    private static final String ADVICE = "write (dates = \"dmy\") or (dates = \"mdy\") after the data statement";

    private final BitSet doubtfulRows = new BitSet();
    private final DoubleList withMonthFirst = new DoubleList();
    private final boolean isStated;
    private Dates.Order order;
    private @Nullable Cell firstDoubtful;

    DateCells(Dates.Order stated) {
        order = stated;
        isStated = stated != Dates.Order.UNSTATED;
    }

    /** NaN if the cell has its day and month in the other order than the column. */
    double read(Dates.Readings readings, Cell cell, int row) {
        if (order == Dates.Order.UNSTATED && readings.dayFirst() != readings.monthFirst()) {
            if (Double.isNaN(readings.dayFirst() + readings.monthFirst())) {
                order = Double.isNaN(readings.dayFirst()) ? Dates.Order.MONTH_FIRST : Dates.Order.DAY_FIRST;
            } else {
                firstDoubtful = firstDoubtful == null ? cell : firstDoubtful;
                doubtfulRows.set(row);
                withMonthFirst.add(readings.monthFirst());
            }
        }
        return order == Dates.Order.MONTH_FIRST ? readings.monthFirst() : readings.dayFirst();
    }

    String whyOutOfOrder(String text) {
        return Faults.quote(text) + " is no date with the " + (order == Dates.Order.DAY_FIRST ? "day" : "month")
                + " first, as " + (isStated ? "the data statement says" : "a cell above has it");
    }

    /** The first cell that could still be either date. */
    @Nullable
    Cell unsettled() {
        return order == Dates.Order.UNSTATED ? firstDoubtful : null;
    }

    static String whyUnsettled(String text) {
        return Faults.quote(text) + " could have its day or its month first, and no cell tells which; " + ADVICE;
    }

    /** Advice for a cell that is nearly a date, and otherwise nothing. */
    static String advice(String text) {
        if (Dates.read("1970-01-01 " + text, Dates.Order.UNSTATED).isDate()) {
            return "; a time needs its date before it, as in 2024-03-01 12:00";
        }
        return Dates.read(text, Dates.Order.DAY_FIRST).isDate()
                ? "; if it is a date with a year of two digits, " + ADVICE
                : "";
    }

    /** Corrects the values, which stand at {@code offset + row * stride}. */
    void settle(double[] values, int offset, int stride) {
        if (order == Dates.Order.MONTH_FIRST) {
            double[] others = withMonthFirst.drain();
            for (int row = doubtfulRows.nextSetBit(0), at = 0; row >= 0; row = doubtfulRows.nextSetBit(row + 1)) {
                values[offset + row * stride] = others[at++];
            }
        }
    }
}
