package dev.thalweg.table;

import java.io.Reader;

/** What parts a row's cells. Where two explain a file equally well, the earlier wins. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Tabs, or two spaces and more. This also reads a single column. */
    GAPS(' '),
    SPACES(' ');

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    char symbol() {
        return symbol;
    }

    boolean isAligned() {
        return symbol == ' ';
    }

    /** Splits {@code text}, of which {@code opening} is a sample. */
    Records split(Reader text, String opening, long linesBefore) {
        return isAligned()
                ? new AlignedRecords(text, this == GAPS, linesBefore)
                : new SeparatedRecords(text, symbol, Quoting.of(opening, symbol), linesBefore);
    }
}
