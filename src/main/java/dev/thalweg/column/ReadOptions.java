package dev.thalweg.column;

import org.jspecify.annotations.Nullable;

/**
 * The options of a {@code data} statement.
 *
 * @param firstLine counted from 1, as is {@code lastLine}
 * @param sheet null for a workbook's first
 */
public record ReadOptions(
        boolean omitsMissing,
        long firstLine,
        long lastLine,
        Dates.Order dateOrder,
        @Nullable String sheet) {
    public static final ReadOptions NONE = new ReadOptions(false, 1, Long.MAX_VALUE, Dates.Order.UNSTATED, null);
}
