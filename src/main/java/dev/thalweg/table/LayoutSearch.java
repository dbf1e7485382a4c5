package dev.thalweg.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a file's opening with each separator in turn, and keeps the reading that explains it best. */
final class LayoutSearch {
    private LayoutSearch() {}

    /** @param known the separator, if the text was made with one */
    static Layout of(String opening, @Nullable Separator known, TableRequest request, Faults faults)
            throws IOException, TableException {
        List<Layout> layouts = new ArrayList<>();
        for (Separator separator : known == null ? candidates(opening, faults) : List.of(known)) {
            List<SampleRow> sample =
                    SampleRow.of(opening, separator, request.options().firstLine() - 1);
            if (declaration(opening) != null && !sample.isEmpty()) {
                sample = sample.subList(1, sample.size());
            }
            layouts.add(new HeaderSearch(separator, sample, request.names()).layout());
        }
        Layout best = layouts.get(0);
        for (Layout layout : layouts.subList(1, layouts.size())) {
            if (best.separator() == Separator.COMMA && layout.size() == 1 && layout.namesFound() == 0) {
                best = pairsOrDecimals(best, layout, faults);
            } else if (isBetter(layout, best)) {
                best = layout;
            }
        }
        checkTitles(best, faults);
        checkAlignment(best, faults);
        return best;
    }

    private static List<Separator> candidates(String opening, Faults faults) throws TableException {
        String declared = declaration(opening);
        List<Separator> candidates = new ArrayList<>();
        for (Separator separator : Separator.values()) {
            if (declared == null
                    ? separator == Separator.GAPS || opening.indexOf(separator.symbol()) >= 0
                    : declared.equals(String.valueOf(separator.symbol()))) {
                candidates.add(separator);
            }
        }
        if (candidates.isEmpty()) {
            throw faults.inLine(1, "sep= must be followed by a comma, a semicolon, a tab, a bar or a space");
        }
        return candidates;
    }

    /** The separator that a first line such as {@code sep=;} declares, as it does for Excel. */
    static @Nullable String declaration(String opening) {
        int start = opening.startsWith("\"") ? 1 : 0;
        boolean declares = opening.regionMatches(true, start, "sep=", 0, 4) && opening.length() > start + 4;
        return declares ? opening.substring(start + 4, start + 5) : null;
    }

    private static boolean isBetter(Layout layout, Layout best) {
        if (layout.namesFound() != best.namesFound()) {
            return layout.namesFound() > best.namesFound();
        }
        long gain = layout.digitsExplained() - best.digitsExplained();
        if (gain != 0) {
            return gain > 0;
        } else if (layout.hasFittingHeader() != best.hasFittingHeader()) {
            return layout.hasFittingHeader();
        }
        return best.size() <= 1 && layout.size() > 1 && layout.digitsExplained() == 0;
    }

    /** {@code 1,5} is two cells, unless a header of one name stands over it: but that may be a title. */
    private static Layout pairsOrDecimals(Layout pairs, Layout single, Faults faults) throws TableException {
        SampleRow name = single.headerRow();
        if (pairs.size() == 0) {
            return single;
        } else if (name == null || name.isComment() || pairs.firstLine() <= name.line()) {
            return pairs;
        }
        long gain = single.digitsExplained() - pairs.digitsExplained();
        if (gain == 0
                && pairs.header().isEmpty()
                && pairs.size() == 2
                && !single.rows().isEmpty()) {
            SampleRow first = single.rows().get(0);
            boolean allWhole = pairs.rows().stream()
                    .noneMatch(row -> String.join("", row.cells()).contains("."));
            if (allWhole) {
                throw faults.inLine(
                        first.line(),
                        Faults.quote(first.cells().get(0)) + " could be two cells or one with a decimal comma; "
                                + "start the file with the line sep=, for two, or sep=; for one");
            }
        }
        return gain > 0 && pairs.header().size() <= 1 ? single : pairs;
    }

    private static void checkTitles(Layout layout, Faults faults) throws TableException {
        RowFormat shape = layout.shape();
        for (SampleRow title : layout.titles()) {
            if (title.isAllNumbers() || (shape.numeric().cardinality() > 1 && shape.admits(title))) {
                throw faults.inLine(
                        title.line(),
                        faults.row(title.cells(), layout.separator()) + " looks like a row, but stands above the "
                                + "header; move it down, give the table's lines as in (lines = " + (title.line() + 1)
                                + "..inf), or " + Faults.LEAVE_OUT);
            }
        }
    }

    private static void checkAlignment(Layout layout, Faults faults) throws TableException {
        SampleRow header = layout.headerRow();
        String doubt = switch (layout.alignment()) {
            case PLAIN, ROW_NAMES, NUMBERED -> null;
            case UNSETTLED_MARK ->
                "its first cell could name a column, with the last one empty, or mark a comment; give that column a name, or remove the cell";
            case UNSETTLED_ROW_NAMES ->
                "each row could start with a row name, with the last column empty, or end in a separator; name the first column, or end the header with a separator too";
        };
        if (header != null && doubt != null) {
            throw faults.inLine(
                    header.line(),
                    "the header " + faults.row(header.cells(), layout.separator()) + " can be read in two ways: "
                            + doubt);
        }
    }
}
