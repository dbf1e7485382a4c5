package dev.thalweg.table;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Reads compressed bytes, and refuses those that grow as no real table does. */
final class Unpacking {
    /** Tables shrink to about a fifth, and workbooks to a twentieth. Deflate can't do better than 1,032 times. */
    private static final int MOST_GROWTH = 200;

    /** So much is unpacked whatever the growth, which takes about a second. */
    private static final long FREE_MEGABYTES = 64;

    private static final int BUFFER = 1 << 16;

    private Unpacking() {}

    static InputStream gzip(InputStream packed) throws IOException {
        Counted source = new Counted(packed) {
            /** Java takes 0 for the end of the file, and would drop the parts after the first of a joined one. */
            @Override
            public int available() {
                return 1;
            }
        };
        return new Counted(new GZIPInputStream(source, BUFFER)) {
            @Override
            void check() throws IOException {
                requireModest(count, source.count);
            }
        };
    }

    static void requireModest(long unpacked, long packed) throws IOException {
        if (unpacked > FREE_MEGABYTES << 20 && unpacked > MOST_GROWTH * packed) {
            throw new IOException("it unpacks to more than " + FREE_MEGABYTES + " MB and more than " + MOST_GROWTH
                    + " times its size, which is the limit; if it is a real table, unpack it or save it as CSV first");
        }
    }

    private static class Counted extends FilterInputStream {
        long count;

        Counted(InputStream stream) {
            super(stream);
        }

        void check() throws IOException {}

        @Override
        public int read() throws IOException {
            int next = in.read();
            count += next < 0 ? 0 : 1;
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            count += Math.max(0, read);
            check();
            return read;
        }
    }
}
