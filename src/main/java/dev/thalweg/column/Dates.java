package dev.thalweg.column;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and time stamps as days since 1970-01-01 UTC, with a fraction. One without a zone is taken as UTC. */
public final class Dates {
    /** Which comes first in a date such as 01/02/2024. */
    public enum Order {
        UNSTATED,
        DAY_FIRST,
        MONTH_FIRST
    }

    /** The days in each order, or NaN where the text is no date in it. They differ only if the order matters. */
    public record Readings(double dayFirst, double monthFirst) {
        private static final Readings NONE = new Readings(Double.NaN, Double.NaN);

        public boolean isDate() {
            return !Double.isNaN(dayFirst) || !Double.isNaN(monthFirst);
        }
    }

    public static final double SECONDS_A_DAY = 86_400;

    /** Two-digit years from this on are of the 1900s, as in POSIX's strptime. */
    private static final int PIVOT_YEAR = 69;

    private static final Pattern STAMP = Pattern.compile(
            "(\\d{1,4}|[A-Z]{3,9})([-/. ])(\\d{1,2}|[A-Z]{3,9})(?:(?:\\2|, )(\\d{1,4}))?"
                    + "(?:(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,12})?)? ?(AM|PM)?"
                    + " ?(?:Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))?)?",
            Pattern.CASE_INSENSITIVE);

    private Dates() {}

    /** The days of a text that can be read in one way only, and otherwise NaN. */
    public static double days(String text) {
        Readings readings = read(text, Order.UNSTATED);
        return readings.dayFirst() == readings.monthFirst() ? readings.dayFirst() : Double.NaN;
    }

    /**
     * Reads a text in both orders.
     *
     * @param order if it is stated, a year may have two digits */
    public static Readings read(String text, Order order) {
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches()) {
            return Readings.NONE;
        }
        String first = stamp.group(1);
        String second = stamp.group(3);
        String third = stamp.group(4);
        boolean namesMonth = !isNumber(first) || !isNumber(second);
        if (stamp.group(2).equals(" ") && !namesMonth) {
            return Readings.NONE;
        }
        double time = timeOfDay(stamp);
        if (first.length() == 4 && isNumber(first)) {
            boolean isWhole =
                    third != null || (stamp.group(2).equals("-") && second.length() == 2 && stamp.group(5) == null);
            double days =
                    isWhole ? day(Integer.parseInt(first), second, third == null ? "1" : third) + time : Double.NaN;
            return new Readings(days, days);
        }
        if (third == null || (third.length() != 4 && (third.length() != 2 || order == Order.UNSTATED))) {
            return Readings.NONE;
        }
        int year = Integer.parseInt(third);
        year += third.length() == 4 ? 0 : year >= PIVOT_YEAR ? 1900 : 2000;
        if (namesMonth) {
            double days = (isNumber(first) ? day(year, second, first) : day(year, first, second)) + time;
            return new Readings(days, days);
        }
        return new Readings(day(year, second, first) + time, day(year, first, second) + time);
    }

    private static boolean isNumber(String part) {
        return part.charAt(0) <= '9';
    }

    private static double day(int year, String month, String day) {
        int number = isNumber(month) ? Integer.parseInt(month) : monthNamed(month.toUpperCase(Locale.ROOT));
        // A column of dates tries both orders in each cell, which is too often for an exception.
        if (number < 1 || number > 12 || !isNumber(day)) {
            return Double.NaN;
        }
        LocalDate start = LocalDate.of(year, number, 1);
        int ofMonth = Integer.parseInt(day);
        return ofMonth >= 1 && ofMonth <= start.lengthOfMonth()
                ? (double) (start.toEpochDay() + ofMonth - 1)
                : Double.NaN;
    }

    private static int monthNamed(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(name))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static double timeOfDay(Matcher stamp) {
        if (stamp.group(5) == null) {
            return 0;
        }
        int hour = Integer.parseInt(stamp.group(5));
        String half = stamp.group(9);
        if (half != null) {
            hour = hour > 12 ? -1 : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
        }
        try {
            int seconds = LocalTime.of(
                            hour,
                            Integer.parseInt(stamp.group(6)),
                            stamp.group(7) == null ? 0 : Integer.parseInt(stamp.group(7)))
                    .toSecondOfDay();
            int offset =
                    stamp.group(10) == null ? 0 : ZoneOffset.of(stamp.group(10)).getTotalSeconds();
            double fraction = stamp.group(8) == null
                    ? 0
                    : Double.parseDouble(stamp.group(8).replace(',', '.'));
            return (seconds - offset + fraction) / SECONDS_A_DAY;
        } catch (DateTimeException noSuchTime) {
            return Double.NaN;
        }
    }

    /** In ISO 8601, to the millisecond, and without the time if it is midnight. */
    public static String format(double days) {
        String stamp =
                Instant.ofEpochMilli(Math.round(days * SECONDS_A_DAY * 1000)).toString();
        return stamp.replace("T00:00:00Z", "").replace("Z", "");
    }
}
