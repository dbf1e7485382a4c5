package dev.thalweg.table;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column each name of a header stands over, where that may not be the cell in the same place. A wrong choice
 * shifts every name by one, so the rows must settle it.
 */
final class HeaderAlignment {
    /** What was found. */
    enum Kind {
        PLAIN,
        /** The rows start with their names, as R writes them, and the header has been given an empty cell for those. */
        ROW_NAMES,
        /** The header's first cell is a comment's mark, but stands over the numbers of the rows. */
        NUMBERED,
        /** The header's first cell could be a name or a comment's mark. */
        UNSETTLED_MARK,
        /** The rows could start with their names, or end in a separator. */
        UNSETTLED_ROW_NAMES
    }

    record Header(List<String> names, Kind kind) {}

    private final Separator separator;
    private final SampleRow header;
    private final List<SampleRow> rows;
    private final RowFormat shape;
    private final Set<String> wanted;

    /**
     * @param below the records under the header
     * @param wanted the loose names of the columns that the model uses
     */
    HeaderAlignment(Separator separator, SampleRow header, List<SampleRow> below, Set<String> wanted) {
        this.separator = separator;
        this.header = header;
        this.wanted = wanted;
        this.shape = RowFormat.of(below);
        this.rows = below.stream()
                .filter(row -> row.hasNumbers() && row.cells().size() == shape.size())
                .toList();
    }

    /** @param names the reading of the header that fits the rows best */
    Header of(List<String> names) {
        if (!header.isComment()) {
            return names.size() + 1 == shape.size() && !names.contains("")
                    ? withRowNames(names)
                    : new Header(names, Kind.PLAIN);
        }
        List<String> cells = header.cells();
        boolean hasTwoReadings = !separator.isAligned()
                && cells.size() > 1
                && cells.get(0).matches("[#%/]+")
                && shape.extent() < SampleRow.extent(cells);
        return hasTwoReadings ? withMark(names) : new Header(names, Kind.PLAIN);
    }

    /**
     * If a lone {@code #} names the first column, as it does over a numbering, then the last name stands over nothing.
     */
    private Header withMark(List<String> names) {
        List<String> cells = header.cells();
        List<String> uncommented = cells.subList(1, cells.size());
        boolean usesLast = usesLastOf(cells);
        boolean numbers = countsRows() && separator != Separator.TAB;
        if (SampleRow.extent(cells) > shape.size()) {
            // The rows would all have to stop short of the last column.
            return numbers && !usesLast && usesAnyOf(cells)
                    ? new Header(names, Kind.UNSETTLED_MARK)
                    : new Header(uncommented, Kind.PLAIN);
        } else if (countsRows()) {
            return numbers && !usesLast ? new Header(cells, Kind.NUMBERED) : new Header(names, Kind.UNSETTLED_MARK);
        }
        return usesLast || !usesAnyOf(cells)
                ? new Header(uncommented, Kind.PLAIN)
                : new Header(names, Kind.UNSETTLED_MARK);
    }

    /** The rows have one more cell than the header. */
    private Header withRowNames(List<String> names) {
        Header shifted = new Header(Stream.concat(Stream.of(""), names.stream()).toList(), Kind.ROW_NAMES);
        // A last column that is empty may be no more than a separator at the end of each row.
        boolean endsEmpty = shape.extent() < shape.size()
                && rows.stream().noneMatch(row -> row.quoted().get(names.size()));
        if (isQuotedAsByR()) {
            return !endsEmpty || shape.numeric().get(0)
                    ? shifted
                    : new Header(names, usesLastOf(names) || !usesAnyOf(names) ? Kind.PLAIN : Kind.UNSETTLED_ROW_NAMES);
        }
        // Decimal commas that split a number also give a row more cells than the header.
        boolean startsWithNames = separator != Separator.COMMA
                && (countsRows() || (!shape.numeric().get(0) && firstCellsDiffer()));
        // Without quotes to tell, an empty column is sooner a doubled tab or a separator at the end.
        boolean hasEmptyColumn = IntStream.range(0, shape.size())
                .anyMatch(cell ->
                        rows.stream().allMatch(row -> row.cells().get(cell).isEmpty()));
        return startsWithNames && !hasEmptyColumn ? shifted : new Header(names, Kind.PLAIN);
    }

    /** Quotes around the header's names and the rows' names, but not around all numbers. */
    boolean isQuotedAsByR() {
        return header.quoted().cardinality() == header.cells().size()
                && firstCellsDiffer()
                && rows.stream()
                        .allMatch(row ->
                                row.quoted().get(0) && !shape.numeric().stream().allMatch(row.quoted()::get));
    }

    private boolean usesLastOf(List<String> names) {
        return wanted.contains(Columns.loosely(names.get(SampleRow.extent(names) - 1)));
    }

    private boolean usesAnyOf(List<String> names) {
        return names.stream().map(Columns::loosely).anyMatch(wanted::contains);
    }

    /** Whether the first cells are 1, 2, 3 and so on, or the same from 0. */
    private boolean countsRows() {
        return rows.size() > 1
                && IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, rows.size())
                                .allMatch(row -> rows.get(row).cells().get(0).equals(String.valueOf(first + row))));
    }

    private boolean firstCellsDiffer() {
        return rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
    }
}
