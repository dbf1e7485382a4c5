package dev.thalweg.column;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells of a column that a model must not read. */
public interface Gaps extends Serializable {
    /** Why the cell in a row, counted from 0, can't be read; null if it can. */
    @Nullable
    String fault(int row, double value);

    /** Whether the column is no column of numbers at all, as opposed to one with missing cells. */
    default boolean isUnreadable() {
        return false;
    }

    /** A column of a matrix that isn't all numbers, so that none of its cells can be trusted. */
    final class Unreadable implements Gaps {
        private static final long serialVersionUID = 1;

        private final String message;

        public Unreadable(String message) {
            this.message = message;
        }

        @Override
        public String fault(int row, double value) {
            return message;
        }

        @Override
        public boolean isUnreadable() {
            return true;
        }
    }

    /** Missing cells, which are NaN. */
    final class Missing implements Gaps {
        private static final long serialVersionUID = 1;

        private static final String ADVICE = "; to drop such rows, write (missing = \"omit\") after the data statement";

        private final String place;
        private final RowLines lines;
        private final String column;
        private final HashMap<Integer, String> spellings;

        /**
         * Describes them.
         *
         * @param place what stands before a line's number, such as {@code "trial.csv, line "}
         * @param spellings for the first few by row, the quoted text, or nothing if the cell is empty
         */
        public Missing(String place, RowLines lines, String column, Map<Integer, String> spellings) {
            this.place = place;
            this.lines = lines;
            this.column = column;
            this.spellings = new HashMap<>(spellings);
        }

        @Override
        public @Nullable String fault(int row, double value) {
            if (!Double.isNaN(value)) {
                return null;
            }
            String spelling = spellings.getOrDefault(row, "the cell");
            return place + lines.of(row) + ", " + column + ": "
                    + (spelling.isEmpty() ? "the cell is empty" : spelling + " is a missing value") + ADVICE;
        }
    }
}
