package dev.thalweg.solve.preset;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** A number that a method or a part takes, with its default and the range it must lie in. */
public record Parameter(String name, double usual, double least, double most, Kind kind) {
    /** Which numbers of the range are allowed. */
    public enum Kind {
        OPEN,
        CLOSED,
        WHOLE
    }

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?");

    static Parameter between(String name, double usual, double least, double most) {
        return new Parameter(name, usual, least, most, Kind.OPEN);
    }

    static Parameter above(String name, double usual, double least) {
        return between(name, usual, least, Double.POSITIVE_INFINITY);
    }

    static Parameter within(String name, double usual, double least, double most) {
        return new Parameter(name, usual, least, most, Kind.CLOSED);
    }

    static Parameter nonNegative(String name, double usual) {
        return within(name, usual, 0, Double.MAX_VALUE);
    }

    static Parameter count(String name, int usual) {
        return new Parameter(name, usual, 1, Integer.MAX_VALUE, Kind.WHOLE);
    }

    /** The shortest text that reads back as {@code number}. */
    static String format(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toString().toLowerCase(Locale.ROOT)
                : Double.toString(number);
    }

    double parse(String owner, String text) {
        double value = text.equals("inf")
                ? Double.POSITIVE_INFINITY
                : NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        boolean inRange = kind == Kind.OPEN ? least < value && value < most : least <= value && value <= most;
        if (!inRange || (kind == Kind.WHOLE && value != Math.rint(value))) {
            throw new IllegalArgumentException(name + " of " + owner + " must be " + range() + ", not '" + text + "'");
        }
        return value;
    }

    private String range() {
        boolean endless = most >= Integer.MAX_VALUE;
        return switch (kind) {
            case WHOLE -> "a whole number from 1 to " + Integer.MAX_VALUE;
            case OPEN -> "a number above " + format(least) + (endless ? "" : " and below " + format(most));
            case CLOSED -> "a number from " + format(least) + (endless ? " up" : " to " + format(most));
        };
    }
}
