package dev.thalweg.table;

/** How far a file departs from RFC 4180 in its quotes. No more is allowed than it needs, so stray quotes are caught. */
enum Quoting {
    STRICT,
    /** Spaces stand outside the quotes: {@code 1, "a, b", 2}. */
    PADDED,
    /** Text goes on after a closing quote on the same line: {@code "Best" results}. */
    LOOSE;

    static Quoting of(String opening, char separator) {
        Quoting needed = STRICT;
        int open = opening.indexOf('"');
        while (open >= 0) {
            int before = skipSpaces(opening, open - 1, -1);
            int close = isEdge(opening, before, separator) ? closing(opening, open) : open;
            if (close < 0) {
                break;
            } else if (close > open) {
                int after = skipSpaces(opening, close + 1, 1);
                if (isEdge(opening, after, separator)) {
                    needed = before < open - 1 || after > close + 1 ? PADDED : needed;
                } else if (before == open - 1
                        && opening.substring(open, close).lines().count() == 1) {
                    return LOOSE;
                }
            }
            open = opening.indexOf('"', close + 1);
        }
        return needed;
    }

    private static int closing(String text, int open) {
        int at = text.indexOf('"', open + 1);
        while (at >= 0 && text.startsWith("\"\"", at)) {
            at = text.indexOf('"', at + 2);
        }
        return at;
    }

    private static int skipSpaces(String text, int at, int step) {
        while (at >= 0 && at < text.length() && text.charAt(at) == ' ') {
            at += step;
        }
        return at;
    }

    private static boolean isEdge(String text, int at, char separator) {
        return at < 0 || at >= text.length() || text.charAt(at) == separator || "\r\n".indexOf(text.charAt(at)) >= 0;
    }
}
