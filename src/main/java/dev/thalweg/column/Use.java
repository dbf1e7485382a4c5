package dev.thalweg.column;

/** How a model uses a column. Where it has several uses, the last of these counts. */
public enum Use {
    /** Only in {@code missing} or {@code len}, so it may hold anything, and its gaps drop no row. */
    PRESENCE,
    /** Compared with another column, so it may hold numbers or text. */
    COMPARISON,
    /** Compared with a text, or giving or picking a level. */
    LABELS,
    NUMBERS
}
