package dev.thalweg.table;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.RowLines;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The missing cells of one column, for the message if a model reads one. */
final class MissingCells {
    private static final int MOST_SPELLINGS = 1000;

    private final Map<Integer, String> spellings = new HashMap<>();
    private int count;

    void add(int row, String text) {
        if (count++ < MOST_SPELLINGS) {
            spellings.put(row, text.isEmpty() ? "" : Faults.quote(text));
        }
    }

    int count() {
        return count;
    }

    @Nullable
    Gaps gaps(Faults faults, RowLines lines, String column) {
        return count == 0 ? null : new Gaps.Missing(faults.file() + ", line ", lines, column, spellings);
    }
}
