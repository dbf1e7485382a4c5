package dev.thalweg.table;

import java.io.IOException;
import java.io.Reader;

/** Some lines of a text, with their ends as they are. Nothing after the last is read. */
final class LineRange extends Reader {
    private final Reader text;
    private final long first;
    private final long last;
    private long line = 1;
    private boolean afterReturn;

    /** @param first counted from 1, as is {@code last} */
    LineRange(Reader text, long first, long last) {
        this.text = text;
        this.first = first;
        this.last = last;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0 && length > 0) {
            int count = line > last ? -1 : text.read(buffer, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int at = offset; at < offset + count; at++) {
                char c = buffer[at];
                boolean secondHalf = afterReturn && c == '\n';
                long own = secondHalf ? line - 1 : line;
                if (own >= first && own <= last) {
                    buffer[offset + kept++] = c;
                }
                afterReturn = c == '\r';
                line += !secondHalf && (c == '\n' || c == '\r') ? 1 : 0;
            }
        }
        return kept;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
