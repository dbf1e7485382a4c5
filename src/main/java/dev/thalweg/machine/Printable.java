package dev.thalweg.machine;

/** Users' text as messages and reports show it. */
public final class Printable {
    private Printable() {}

    /** On one line, and with nothing in it that a terminal would act on. */
    public static String of(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(letter -> {
            boolean hidden = Character.isISOControl(letter) || Character.getType(letter) == Character.FORMAT;
            shown.appendCodePoint(Character.isWhitespace(letter) ? ' ' : hidden ? '\uFFFD' : letter);
        });
        return shown.toString();
    }

    /** As the language writes a text. */
    public static String quoted(String text) {
        return '"' + of(text).replace("\"", "\"\"") + '"';
    }
}
