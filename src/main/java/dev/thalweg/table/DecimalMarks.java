package dev.thalweg.table;

import dev.thalweg.table.NumberScanner.Spelling;
import java.util.EnumSet;
import java.util.Set;

/** What the numbers seen so far, in a column or in a whole file, show of its decimal mark. */
final class DecimalMarks {
    /** What {@code 1.234} or {@code 1,234} means. */
    enum Reading {
        DECIMAL,
        THOUSANDS,
        UNSETTLED
    }

    private final Set<Spelling> seen = EnumSet.noneOf(Spelling.class);

    /** Tells whether the spelling is new. */
    boolean add(Spelling spelling) {
        return seen.add(spelling);
    }

    boolean isEmpty() {
        return seen.isEmpty();
    }

    boolean hasPoint() {
        return seen.contains(Spelling.POINT) || seen.contains(Spelling.POINT_GROUPED);
    }

    boolean hasComma() {
        return seen.contains(Spelling.COMMA) || seen.contains(Spelling.COMMA_GROUPED);
    }

    /**
     * Settles a doubtful spelling in this column. A mark groups thousands only if the column shows it doing so. It is
     * decimal if the column shows that, or shows nothing while the file agrees; a point also if neither shows anything.
     */
    Reading settle(Spelling doubtful, DecimalMarks file, Separator separator) {
        boolean point = doubtful == Spelling.POINT_OR_GROUP;
        if (seen.contains(point ? Spelling.COMMA_GROUPED : Spelling.POINT_GROUPED)) {
            return Reading.THOUSANDS;
        }
        boolean decimal;
        if (hasPoint() || hasComma()) {
            decimal = point == hasPoint();
        } else if (point) {
            decimal = !file.hasComma() || (separator == Separator.COMMA && file.hasPoint());
        } else {
            decimal = file.hasComma() && !file.hasPoint();
        }
        return decimal ? Reading.DECIMAL : Reading.UNSETTLED;
    }
}
