package dev.thalweg.compiler.source;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A model's text and the name under which messages cite it. Lines and columns count from 1, columns in code points.
 * {@link Span#NONE} has line and column 0, and no text.
 */
public final class SourceText {
    /** How much of a very long line is shown on either side of the place. */
    private static final int WINDOW = 80;

    private final String name;
    private final String text;
    private final int[] lineStarts;

    public SourceText(String name, String text) {
        this.name = name;
        this.text = text;
        IntStream.Builder starts = IntStream.builder().add(text.startsWith("\uFEFF") ? 1 : 0);
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            if (letter == '\n' || (letter == '\r' && !text.startsWith("\n", at + 1))) {
                starts.add(at + 1);
            }
        }
        this.lineStarts = starts.build().toArray();
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The text of a span, as written. */
    public String text(Span span) {
        return span.start() < 0 ? "" : text.substring(span.start(), span.end());
    }

    public int line(Span span) {
        if (span.start() < 0) {
            return 0;
        }
        int found = Arrays.binarySearch(lineStarts, start(span));
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int column(Span span) {
        return span.start() < 0 ? 0 : text.codePointCount(lineStart(span), start(span)) + 1;
    }

    /** {@code name:line:column}, or the name alone for a span that has no text. */
    public String place(Span span) {
        return span.start() < 0 ? name : name + ":" + line(span) + ":" + column(span);
    }

    /** The place, severity and message on one line, then the excerpt. Lines are separated by {@code \n}. */
    public String render(String severity, Mistake mistake) {
        String heading = place(mistake.span()) + ": " + severity + ": " + printable(mistake.message());
        return mistake.span().start() < 0 ? heading : heading + "\n" + excerpt(mistake.span());
    }

    /** Two lines: the source line, cut to a window if it is enormous, and carets under the span. */
    public String excerpt(Span span) {
        if (span.start() < 0) {
            return "";
        }
        int lineStart = lineStart(span);
        int lineEnd = lineEnd(span);
        int start = Math.min(start(span), lineEnd);
        boolean whole = lineEnd - lineStart <= 2 * WINDOW;
        int from = whole ? lineStart : boundary(Math.max(lineStart, start - WINDOW));
        int to = whole ? lineEnd : boundary(Math.min(lineEnd, start + WINDOW));
        String before = "    " + (from > lineStart ? "..." : "") + printable(text.substring(from, start));
        String rest = printable(text.substring(start, to)) + (to < lineEnd ? "..." : "");
        String marked = text.substring(start, Math.max(start, Math.min(span.end(), to)));
        StringBuilder carets = new StringBuilder();
        // Tabs are repeated, so that the caret lines up whatever the terminal's tab stops are.
        before.codePoints().forEach(letter -> carets.append(letter == '\t' ? "\t" : " ".repeat(width(letter))));
        carets.append("^"
                .repeat(Math.max(1, marked.codePoints().map(SourceText::width).sum())));
        return before + rest + "\n" + carets;
    }

    private int start(Span span) {
        return Math.max(span.start(), lineStarts[0]);
    }

    private int lineStart(Span span) {
        return lineStarts[line(span) - 1];
    }

    private int lineEnd(Span span) {
        int line = line(span);
        int end = line < lineStarts.length ? lineStarts[line] : text.length();
        while (end > lineStarts[line - 1] && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return end;
    }

    /** An offset that doesn't split a surrogate pair. */
    private int boundary(int offset) {
        boolean splits = offset > 0 && Character.codePointAt(text, offset - 1) > Character.MAX_VALUE;
        return splits ? offset - 1 : offset;
    }

    /** Control characters would reach the terminal as commands. */
    private static String printable(String shown) {
        StringBuilder safe = new StringBuilder();
        shown.codePoints()
                .forEach(letter ->
                        safe.appendCodePoint(letter != '\t' && Character.isISOControl(letter) ? '?' : letter));
        return safe.toString();
    }

    /** The cells that a character takes on a terminal. */
    private static int width(int letter) {
        int type = Character.getType(letter);
        if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean wide = Character.isIdeographic(letter)
                || (letter >= 0x3000 && letter <= 0x30FF)
                || (letter >= 0xAC00 && letter <= 0xD7A3)
                || (letter >= 0xFF01 && letter <= 0xFF60);
        return wide ? 2 : 1;
    }
}
