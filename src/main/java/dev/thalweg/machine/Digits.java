package dev.thalweg.machine;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read, the same in every locale. */
public final class Digits {
    private Digits() {}

    /**
     * At most this many significant digits and no trailing zeros, with an exponent only where that is shorter to read.
     */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? spell(BigDecimal.valueOf(value).round(new MathContext(digits)), Math.max(digits, 6))
                : notFinite(value);
    }

    /** The fewest digits that read back as the value. Java 17's own conversion sometimes gives more. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return notFinite(value);
        }
        BigDecimal all = new BigDecimal(value);
        BigDecimal shortest = all.round(new MathContext(1));
        for (int precision = 2; shortest.doubleValue() != value; precision++) {
            shortest = all.round(new MathContext(precision));
        }
        return spell(shortest, Math.max(7, shortest.precision()));
    }

    private static String spell(BigDecimal number, int mostWholeDigits) {
        BigDecimal digits = number.stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        return exponent >= -4 && exponent < mostWholeDigits
                ? digits.toPlainString()
                : digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String notFinite(double value) {
        return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int at = text.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** A count and its noun, which takes an "s" unless there is one. */
    public static String counted(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    public static String duration(double seconds) {
        if (seconds < 0.9995) {
            return significant(seconds * 1000, 3) + " ms";
        }
        long whole = Math.round(seconds);
        if (whole < 120) {
            return significant(seconds, 3) + " s";
        }
        return whole < 7200
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole / 60 % 60 + " min";
    }

    /** As {@link #exact}, but a whole number, such as an index or a size, is written out. */
    public static String inFull(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : exact(value);
    }
}
