package dev.thalweg.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header among a file's first records: by the requested names if it can, and otherwise by its shape. In
 * doubt it takes a record for a row, since a false row is reported and a false title would be lost.
 */
final class HeaderSearch {
    private final Separator separator;
    private final List<SampleRow> sample;
    private final Set<String> wanted = new HashSet<>();

    HeaderSearch(Separator separator, List<SampleRow> sample, List<String> names) {
        this.separator = separator;
        this.sample = sample;
        names.forEach(name -> wanted.add(Columns.loosely(name)));
    }

    Layout layout() {
        int named = wanted.isEmpty() ? -1 : rowWithMostNames();
        if (named < 0) {
            return byShape();
        }
        RowFormat shape = RowFormat.of(sample.subList(named + 1, sample.size()));
        List<String> best = List.of();
        int bestRank = -1;
        for (List<String> reading : sample.get(named).readings()) {
            int rank = 2 * namesIn(reading) + (shape.spans(reading) ? 1 : 0);
            if (rank > bestRank) {
                best = reading;
                bestRank = rank;
            }
        }
        // A comment that merely mentions a name is no header.
        return sample.get(named).isComment() && !shape.spans(best) ? byShape() : below(named, best);
    }

    /** Of equals, the last before the rows begin: a title may mention a name, and a repeated header is no title. */
    private int rowWithMostNames() {
        int best = -1;
        int bestRank = 0;
        boolean rowsBegan = false;
        for (int index = 0; index < sample.size(); index++) {
            SampleRow row = sample.get(index);
            int names = 0;
            if (index == 0 || !row.isAllNumbers()) {
                names = row.readings().stream().mapToInt(this::namesIn).max().orElse(0);
            }
            int rank = 4 * names + (row.isComment() ? 0 : 2) + (row.resemblesData() ? 0 : 1);
            if (names > 0 && (rank > bestRank || (rank == bestRank && !rowsBegan && !row.resemblesData()))) {
                best = index;
                bestRank = rank;
                rowsBegan = false;
            } else {
                rowsBegan |= row.hasNumbers();
            }
        }
        return best;
    }

    private int namesIn(List<String> cells) {
        return (int) cells.stream()
                .map(Columns::loosely)
                .filter(wanted::contains)
                .distinct()
                .count();
    }

    private Layout byShape() {
        RowFormat shape = RowFormat.of(sample);
        int first = 0;
        while (first < sample.size()
                && !shape.admits(sample.get(first))
                && !sample.get(first).isAllNumbers()) {
            first++;
        }
        if (shape.size() == 0) {
            return withoutNumbers();
        }
        Layout repetitive = null;
        for (int index = first - 1; index >= 0; index--) {
            SampleRow row = sample.get(index);
            List<String> header = row.isComment() ? null : asHeader(row, shape);
            if (header == null && index == first - 1 && isAboveQuotedRowNames(index)) {
                return below(index, row.cells());
            }
            if (header != null && !repeatsAName(header)) {
                return below(index, header);
            } else if (header != null) {
                repetitive = below(index, header);
            }
        }
        if (repetitive != null) {
            return repetitive;
        }
        while (first > 0 && sample.get(first - 1).resemblesData()) {
            first--;
        }
        if (first > 0) {
            SampleRow above = sample.get(first - 1);
            List<String> header = asHeader(above, shape);
            if (header != null) {
                return below(first - 1, header);
            } else if (!above.isComment() && !separator.isAligned() && above.filled() > 1) {
                // Too few names or too many: perhaps decimal commas have split the numbers.
                return below(first - 1, above.cells());
            }
        }
        List<SampleRow> rows = sample.subList(first, sample.size());
        long firstLine =
                first == 0 ? sample.get(0).line() : sample.get(first - 1).line() + 1;
        return new Layout(
                separator,
                sample.subList(0, first),
                List.of(),
                null,
                rows,
                RowFormat.of(rows),
                firstLine,
                0,
                HeaderAlignment.Kind.PLAIN);
    }

    private static @Nullable List<String> asHeader(SampleRow row, RowFormat shape) {
        if (row.resemblesData() || row.isRule() || row.isSetting()) {
            return null;
        }
        // An index column often has no name, but a title padded with separators has only one cell.
        int columns = shape.numeric().cardinality();
        int fewestNames = Math.max(Math.min(2, columns), columns - 1);
        for (List<String> reading : row.readings()) {
            if (shape.spans(reading)
                    && reading.stream().filter(name -> !name.isEmpty()).count() >= fewestNames) {
                return reading;
            }
        }
        return null;
    }

    /** Such as {@code pending,pending}, which is a row if there is a header above it. */
    private static boolean repeatsAName(List<String> header) {
        Set<String> names = new HashSet<>();
        return header.stream().anyMatch(name -> !name.isEmpty() && !names.add(name));
    }

    private Layout withoutNumbers() {
        for (int index = 0; index < sample.size(); index++) {
            if (!sample.get(index).isComment()) {
                return below(index, sample.get(index).cells());
            }
        }
        return new Layout(
                separator,
                sample,
                List.of(),
                null,
                List.of(),
                RowFormat.of(List.of()),
                1,
                0,
                HeaderAlignment.Kind.PLAIN);
    }

    private boolean isAboveQuotedRowNames(int index) {
        HeaderAlignment alignment =
                new HeaderAlignment(separator, sample.get(index), sample.subList(index + 1, sample.size()), wanted);
        return alignment.isQuotedAsByR()
                && alignment.of(sample.get(index).cells()).kind() == HeaderAlignment.Kind.ROW_NAMES;
    }

    private Layout below(int index, List<String> names) {
        int last = index + 1 < sample.size() && sample.get(index + 1).isRule() ? index + 1 : index;
        List<SampleRow> rows = sample.subList(last + 1, sample.size());
        HeaderAlignment.Header header = new HeaderAlignment(separator, sample.get(index), rows, wanted).of(names);
        return new Layout(
                separator,
                sample.subList(0, index),
                header.names(),
                sample.get(index),
                rows,
                RowFormat.of(rows),
                sample.get(last).line() + 1,
                namesIn(header.names()),
                header.kind());
    }
}
