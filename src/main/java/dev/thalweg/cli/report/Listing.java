package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import java.util.List;

/** Adds the elements of unknowns or lets to a table, leaving out the middle of what is long. */
final class Listing {
    private static final int MOST_ELEMENTS = 20;
    private static final int ELEMENTS_AT_AN_END = 4;
    private static final int MOST_NAMES = 60;
    private static final int NAMES_AT_AN_END = 10;

    /** The cells of one element's row, after its name. */
    interface Cells {
        List<String> of(Values values, int position);
    }

    private final TextTable table;
    private final Cells cells;
    private boolean shortened;

    private Listing(TextTable table, Cells cells) {
        this.table = table;
        this.cells = cells;
    }

    /** Returns whether anything was left out. */
    static boolean add(List<Values> all, TextTable table, Cells cells) {
        Listing listing = new Listing(table, cells);
        int skipped = all.size() > MOST_NAMES ? all.size() - 2 * NAMES_AT_AN_END : 0;
        for (int index = 0; index < all.size(); index++) {
            if (skipped > 0 && index == NAMES_AT_AN_END) {
                listing.gap(Digits.grouped(skipped) + " more names");
            }
            if (index < NAMES_AT_AN_END || index >= NAMES_AT_AN_END + skipped) {
                listing.addElements(all.get(index));
            }
        }
        return listing.shortened;
    }

    private void addElements(Values values) {
        int size = values.variable().size();
        if (size <= MOST_ELEMENTS) {
            addRows(values, 0, size);
            return;
        }
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int position = ELEMENTS_AT_AN_END; position < size - ELEMENTS_AT_AN_END; position++) {
            least = Math.min(least, values.get(position));
            most = Math.max(most, values.get(position));
        }
        String from = Digits.significant(least, 6);
        String to = Digits.significant(most, 6);
        String range =
                Double.isNaN(least) ? "with NaN" : from.equals(to) ? "all " + from : "from " + from + " to " + to;
        addRows(values, 0, ELEMENTS_AT_AN_END);
        gap(Digits.grouped(size - 2L * ELEMENTS_AT_AN_END) + " more, " + range);
        addRows(values, size - ELEMENTS_AT_AN_END, size);
    }

    private void addRows(Values values, int from, int to) {
        for (int position = from; position < to; position++) {
            List<String> rest = cells.of(values, position);
            String[] row = new String[rest.size() + 1];
            row[0] = values.variable().elementName(position);
            for (int column = 1; column < row.length; column++) {
                row[column] = rest.get(column - 1);
            }
            table.row(row);
        }
    }

    private void gap(String what) {
        table.line("... " + what);
        shortened = true;
    }
}
