package dev.thalweg.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells with spaces or tabs between them, a record a line. Quotes keep a cell's own spaces together. */
final class AlignedRecords implements Records {
    private final Reader text;
    private final boolean wide;
    private final Row row = new Row();
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int limit;
    private boolean afterReturn;
    private char[] line = new char[256];
    private int length;
    private long lineNumber;

    /** @param wide whether it takes a tab or two spaces to part cells, so that a cell may hold single spaces */
    AlignedRecords(Reader text, boolean wide, long linesBefore) {
        this.lineNumber = linesBefore;
        this.text = text;
        this.wide = wide;
    }

    @Override
    public boolean advance() throws IOException {
        lineNumber++;
        if (!readLine()) {
            return false;
        }
        split(wide);
        return true;
    }

    @Override
    public Row row() {
        return row;
    }

    @Override
    public void fit(int cells) {
        if (row.size() != cells) {
            split(!wide);
            if (row.size() != cells) {
                split(wide);
            }
        }
    }

    @Override
    public List<List<String>> otherReadings() {
        split(true);
        List<String> phrases = row.cells();
        split(false);
        List<String> words = row.cells();
        split(wide);
        return List.of(wide ? words : phrases, withUnitsAttached(words));
    }

    /** Reads {@code Time (s) Mass [g]} as two names. */
    private static List<String> withUnitsAttached(List<String> words) {
        List<String> names = new ArrayList<>();
        boolean afterName = false;
        for (String word : words) {
            boolean unit = afterName && (word.startsWith("(") || word.startsWith("["));
            names.add(unit ? names.remove(names.size() - 1) + " " + word : word);
            afterName = !unit;
        }
        return names;
    }

    private boolean readLine() throws IOException {
        length = 0;
        while (true) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, text.read(buffer));
                if (limit == 0) {
                    return length > 0;
                }
            }
            char c = buffer[position++];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c != '\n' && c != '\r') {
                append(c);
            } else if (!secondHalf) {
                return true;
            }
        }
    }

    private void append(char c) {
        if (length == line.length) {
            if (length >= Row.LONGEST) {
                throw BrokenRecord.tooLong(lineNumber);
            }
            line = Arrays.copyOf(line, 2 * length);
        }
        line[length++] = c;
    }

    private void split(boolean atWideGaps) {
        row.begin(lineNumber);
        int at = 0;
        while (at < length) {
            int start = at;
            int closing = line[start] == '"' ? closingQuote(start) : -1;
            if (Row.isBlank(line[start])) {
                at++;
            } else if (closing >= 0) {
                addQuoted(start + 1, closing);
                at = closing + 1;
            } else {
                do {
                    at++;
                } while (at < length && !isGap(at, atWideGaps));
                row.add(line, start, at, false);
            }
        }
    }

    /** R's write.table puts a backslash before a quote in a cell, and other programs double it. */
    private void addQuoted(int from, int to) {
        int quote = from;
        while (quote < to && line[quote] != '"') {
            quote++;
        }
        if (quote == to) {
            row.add(line, from, to, true);
        } else {
            char[] cell = new String(line, from, to - from)
                    .replaceAll("[\\\\\"]\"", "\"")
                    .toCharArray();
            row.add(cell, 0, cell.length, true);
        }
    }

    /** The quote that ends a cell, or -1 if the opening one is just a character. */
    private int closingQuote(int opening) {
        for (int at = opening + 1; at < length; at++) {
            if (line[at] == '"' && !isEscaped(at)) {
                if (at + 1 == length || Row.isBlank(line[at + 1])) {
                    return at;
                } else if (line[++at] != '"') {
                    break;
                }
            }
        }
        return -1;
    }

    /** A cell may also end in a backslash, as a folder's name does. Then the quotes after it pair up. */
    private boolean isEscaped(int quote) {
        if (line[quote - 1] != '\\') {
            return false;
        }
        boolean isOpen = false;
        for (int at = quote + 1; at < length; at++) {
            isOpen ^= line[at] == '"' && line[at - 1] != '\\';
        }
        return isOpen;
    }

    /** A lone no-break space is no gap: it groups digits. */
    private boolean isGap(int at, boolean atWideGaps) {
        char c = line[at];
        return c == '\t'
                || (c == ' ' && !atWideGaps)
                || (Row.isBlank(c) && (at + 1 == length || Row.isBlank(line[at + 1])));
    }
}
