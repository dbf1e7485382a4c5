package dev.thalweg.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Reads a cell as a correctly rounded number, and tells what its spelling shows of the file's decimal mark. */
final class NumberScanner {
    private static final Set<String> INFINITIES = Set.of("inf", "infinity", "∞");
    private static final Set<String> MISSING =
            Set.of("na", "n/a", "n.a.", "nan", "-nan", "null", "none", "missing", "-", "–", "—", "--", "?", ".");

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

    enum Spelling {
        NOT_A_NUMBER,
        /** {@code 12}, {@code 1e3}, {@code 1 234}. */
        NO_MARK,
        /** {@code 1.5}, {@code 0.125}. */
        POINT,
        /** {@code 1,5}, {@code 0,125}. */
        COMMA,
        /** {@code 1,234.5}, {@code 1,234,567}: commas group digits. */
        POINT_GROUPED,
        /** {@code 1.234,5}, {@code 1.234.567}: points group digits. */
        COMMA_GROUPED,
        /** {@code 1.234}, which is read as a decimal but may be a thousand times that. */
        POINT_OR_GROUP,
        /** {@code 1,234}, likewise. */
        COMMA_OR_GROUP
    }

    /** The number in Java's spelling. */
    private char[] plain = new char[64];

    private int length;
    private char[] text = {};
    private int at;
    private int end;
    private double value;

    /** The number last scanned. */
    double value() {
        return value;
    }

    /** Whether a cell is one of the words that programs write for a missing value, such as NA or #DIV/0!. */
    static boolean marksMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || (cell.startsWith("#") && cell.matches("#(N/A|[A-Z/0]+[!?])"));
    }

    Spelling scan(String cell) {
        return scan(cell.toCharArray(), 0, cell.length());
    }

    /** A number too large for a double is {@code NOT_A_NUMBER}, with an infinite value. */
    Spelling scan(char[] source, int from, int to) {
        Spelling spelling = scanShortDecimal(source, from, to);
        return spelling != Spelling.NOT_A_NUMBER ? spelling : scanAnyForm(source, from, to);
    }

    /**
     * The usual cell, such as {@code -12.5}, in one pass. Up to 15 digits and their power of ten are exact doubles, so
     * the quotient is correctly rounded (Clinger 1990).
     */
    private Spelling scanShortDecimal(char[] source, int from, int to) {
        int first = from < to && source[from] == '-' ? from + 1 : from;
        if (first == to || to - first > POWERS_OF_TEN.length) {
            return Spelling.NOT_A_NUMBER;
        }
        long digits = 0;
        int point = -1;
        for (int place = first; place < to; place++) {
            char c = source[place];
            if (isDigit(c)) {
                digits = 10 * digits + (c - '0');
            } else if (c == '.' && point < 0 && place > first) {
                point = place;
            } else {
                return Spelling.NOT_A_NUMBER;
            }
        }
        int decimals = point < 0 ? 0 : to - point - 1;
        double size = point < 0 ? (double) digits : digits / POWERS_OF_TEN[decimals];
        value = first > from ? -size : size;
        boolean mayGroup = decimals == 3 && point - first <= 3 && source[first] != '0';
        return point < 0 ? Spelling.NO_MARK : mayGroup ? Spelling.POINT_OR_GROUP : Spelling.POINT;
    }

    private Spelling scanAnyForm(char[] source, int from, int to) {
        if (plain.length < to - from) {
            plain = new char[2 * (to - from)];
        }
        text = source;
        at = from;
        end = to;
        length = 0;
        value = 0;
        boolean negative = sign();
        if (end - at <= "infinity".length() && peek() > '9') {
            return infinity(negative);
        }
        Spelling spelling = mantissa();
        if (spelling == Spelling.NOT_A_NUMBER || (at < end && !exponent()) || at < end) {
            return Spelling.NOT_A_NUMBER;
        }
        value = JavaDoubleParser.parseDouble(plain, 0, length);
        return Double.isInfinite(value) ? Spelling.NOT_A_NUMBER : spelling;
    }

    private Spelling infinity(boolean negative) {
        if (!INFINITIES.contains(new String(text, at, end - at).toLowerCase(Locale.ROOT))) {
            return Spelling.NOT_A_NUMBER;
        }
        value = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        return Spelling.NO_MARK;
    }

    private Spelling mantissa() {
        boolean leadingZero = peek() == '0';
        int whole = digits();
        char group = whole >= 1 && whole <= 3 && !leadingZero ? peek() : 0;
        int groups = 0;
        while (isGroupMark(group) && peek() == group && threeDigitsFollow()) {
            if (groups == 0 && isDecimalMark(group) && !isDecimalMark(peek(4))) {
                break;
            }
            at++;
            digits();
            groups++;
        }
        char mark = peek();
        if (groups > 0 && isDecimalMark(group)) {
            if (mark != group && isDecimalMark(mark)) {
                fraction();
            }
            return group == ',' ? Spelling.POINT_GROUPED : Spelling.COMMA_GROUPED;
        } else if (!isDecimalMark(mark)) {
            return whole > 0 ? Spelling.NO_MARK : Spelling.NOT_A_NUMBER;
        }
        int decimals = fraction();
        if (decimals == 0 && (whole == 0 || (mark == ',' && at == end))) {
            return Spelling.NOT_A_NUMBER;
        } else if (mark == group && decimals == 3 && at == end) {
            return mark == '.' ? Spelling.POINT_OR_GROUP : Spelling.COMMA_OR_GROUP;
        }
        return mark == '.' ? Spelling.POINT : Spelling.COMMA;
    }

    private int fraction() {
        at++;
        plain[length++] = '.';
        return digits();
    }

    /** Fortran writes D for E in double precision. */
    private boolean exponent() {
        if ("eEdD".indexOf(peek()) < 0) {
            return false;
        }
        at++;
        plain[length++] = 'e';
        sign();
        return digits() > 0;
    }

    private boolean sign() {
        char c = peek();
        boolean negative = c == '-' || c == '−' || c == '–' || c == '\u2010' || c == '\u2011';
        if (negative || c == '+') {
            plain[length++] = negative ? '-' : '+';
            at++;
        }
        return negative;
    }

    private int digits() {
        int start = at;
        for (char c = peek(); isDigit(c); c = peek()) {
            plain[length++] = c;
            at++;
        }
        return at - start;
    }

    private boolean threeDigitsFollow() {
        return isDigit(peek(1)) && isDigit(peek(2)) && isDigit(peek(3)) && !isDigit(peek(4));
    }

    private char peek() {
        return peek(0);
    }

    /** Gives the full-width forms of East Asian keyboards as ASCII. */
    private char peek(int ahead) {
        char c = at + ahead < end ? text[at + ahead] : 0;
        return c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isDecimalMark(char c) {
        return c == '.' || c == ',';
    }

    /** A plain space is none: {@code 1 234} may be two cells. */
    private static boolean isGroupMark(char c) {
        return isDecimalMark(c) || c == '\'' || c == '’' || c == '\u00A0' || c == '\u202F' || c == '\u2009';
    }
}
