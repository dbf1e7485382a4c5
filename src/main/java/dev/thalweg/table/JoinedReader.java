package dev.thalweg.table;

import java.io.IOException;
import java.io.Reader;

/** One text and then another. */
final class JoinedReader extends Reader {
    private final Reader first;
    private final Reader second;
    private boolean inFirst = true;

    JoinedReader(Reader first, Reader second) {
        this.first = first;
        this.second = second;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = inFirst ? first.read(buffer, offset, length) : -1;
        inFirst = count >= 0;
        return inFirst ? count : second.read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
        first.close();
        second.close();
    }
}
