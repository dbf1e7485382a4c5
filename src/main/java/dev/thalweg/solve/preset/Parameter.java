package dev.thalweg.solve.preset;

import dev.thalweg.machine.Digits;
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
            case OPEN -> "a number above " + Digits.exact(least) + (endless ? "" : " and below " + Digits.exact(most));
            case CLOSED -> "a number from " + Digits.exact(least) + (endless ? " up" : " to " + Digits.exact(most));
        };
    }
}
