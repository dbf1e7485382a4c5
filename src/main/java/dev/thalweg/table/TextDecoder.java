package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;

/**
 * Turns bytes into text, whether they are UTF-8 or UTF-16, with or without a byte-order mark, UTF-32 with one, or
 * Windows-1252. The mark is dropped and line ends stay as they are. Decoding never fails: a byte that means nothing
 * becomes U+FFFD.
 */
public final class TextDecoder {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int OPENING = 1 << 16;

    private TextDecoder() {}

    private record Encoding(Charset charset, int markLength) {}

    public static String decode(byte[] bytes) {
        Encoding encoding = detect(bytes, true);
        return new String(bytes, encoding.markLength, bytes.length - encoding.markLength, encoding.charset);
    }

    /** Decodes a stream of any length, judging by its opening. Closing the reader closes the stream. */
    static Reader reader(InputStream stream) throws IOException {
        byte[] opening = stream.readNBytes(OPENING);
        boolean whole = opening.length < OPENING;
        Encoding encoding = detect(opening, whole);
        InputStream head = new ByteArrayInputStream(opening, encoding.markLength, opening.length);
        return new InputStreamReader(
                whole ? head : new SequenceInputStream(head, stream),
                encoding.charset.equals(UTF_8) ? new ForgivingUtf8() : replacing(encoding.charset));
    }

    private static CharsetDecoder replacing(Charset charset) {
        return charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
    }

    private static Encoding detect(byte[] bytes, boolean whole) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(UTF_8, 3);
        } else if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return new Encoding(Charset.forName("UTF-32LE"), 4);
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName("UTF-32BE"), 4);
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return new Encoding(UTF_16LE, 2);
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return new Encoding(UTF_16BE, 2);
        }
        // Digits, spaces and line ends have a zero high byte in UTF-16, and no other text has zero bytes.
        int[] zeros = new int[2];
        int length = Math.min(bytes.length, OPENING);
        for (int at = 0; at < length; at++) {
            zeros[at & 1] += bytes[at] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > length / 8) {
            return new Encoding(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE, 0);
        }
        CoderResult asUtf8 =
                UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole);
        return new Encoding(asUtf8.isError() ? WINDOWS_1252 : UTF_8, 0);
    }

    static boolean startsWith(byte[] bytes, int... prefix) {
        for (int at = 0; at < prefix.length; at++) {
            if (at == bytes.length || bytes[at] != (byte) prefix[at]) {
                return false;
            }
        }
        return true;
    }

    /** Reads what isn't UTF-8 as Windows-1252, for a long file whose first accent comes after its opening. */
    private static final class ForgivingUtf8 extends CharsetDecoder {
        private final CharsetDecoder strict = UTF_8.newDecoder();

        ForgivingUtf8() {
            super(UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = strict.decode(in, out, false);
            while (result.isError()) {
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
                result = strict.decode(in, out, false);
            }
            return result;
        }
    }
}
