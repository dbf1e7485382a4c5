package dev.thalweg.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The trimmed cells of one record. A reader fills the same row again and again, so that a cell costs no object. */
final class Row {
    /** The most characters in a record, counting one for each separator. */
    static final int LONGEST = 1 << 23;

    private char[] text = new char[256];
    private int[] ends = new int[16];
    private boolean[] quoted = new boolean[16];
    private int size;
    private long line;

    void begin(long firstLine) {
        line = firstLine;
        size = 0;
    }

    void add(char[] source, int from, int to, boolean inQuotes) {
        while (from < to && isBlank(source[from])) {
            from++;
        }
        while (from < to && isBlank(source[to - 1])) {
            to--;
        }
        int start = start(size);
        int end = start + to - from;
        if (end + size > LONGEST) {
            throw BrokenRecord.tooLong(line);
        }
        if (end > text.length) {
            text = Arrays.copyOf(text, 2 * end);
        }
        if (size == ends.length) {
            ends = Arrays.copyOf(ends, 2 * size);
            quoted = Arrays.copyOf(quoted, 2 * size);
        }
        System.arraycopy(source, from, text, start, to - from);
        quoted[size] = inQuotes;
        ends[size++] = end;
    }

    /**
     * Spaces of every kind, and what shows as nothing: a stray byte-order mark, DOS's end-of-file character, or the
     * NULs that pad a field.
     */
    static boolean isBlank(char c) {
        if (c < 0x80) {
            return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1A || c == 0;
        }
        return Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    long line() {
        return line;
    }

    int size() {
        return size;
    }

    char[] text() {
        return text;
    }

    int start(int cell) {
        return cell == 0 ? 0 : ends[cell - 1];
    }

    int end(int cell) {
        return ends[cell];
    }

    boolean isEmpty() {
        return start(size) == 0;
    }

    boolean isEmpty(int cell) {
        return cell >= size || start(cell) == end(cell);
    }

    boolean startsWith(int cell, char c) {
        return !isEmpty(cell) && text[start(cell)] == c;
    }

    /** A cell's text, which is empty beyond the row's end. */
    String cell(int cell) {
        return cell >= size ? "" : new String(text, start(cell), end(cell) - start(cell));
    }

    List<String> cells() {
        List<String> cells = new ArrayList<>(size);
        for (int cell = 0; cell < size; cell++) {
            cells.add(cell(cell));
        }
        return cells;
    }

    boolean isQuoted(int cell) {
        return cell < size && quoted[cell];
    }

    Row copy() {
        Row copy = new Row();
        copy.begin(line);
        for (int cell = 0; cell < size; cell++) {
            copy.add(text, start(cell), end(cell), quoted[cell]);
        }
        return copy;
    }
}
