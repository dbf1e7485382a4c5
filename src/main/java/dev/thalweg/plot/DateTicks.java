package dev.thalweg.plot;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The ticks of an axis of dates: at whole years, months, days, hours, minutes or seconds. */
final class DateTicks {
    private static final double SECONDS_A_DAY = 86_400;
    private static final LocalDateTime EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);

    private record Unit(ChronoUnit unit, String pattern, List<Integer> steps) {}

    private static final List<Unit> UNITS = List.of(
            new Unit(ChronoUnit.SECONDS, "HH:mm:ss", List.of(1, 2, 5, 15, 30)),
            new Unit(ChronoUnit.MINUTES, "uuuu-MM-dd HH:mm", List.of(1, 2, 5, 15, 30)),
            new Unit(ChronoUnit.HOURS, "uuuu-MM-dd HH:mm", List.of(1, 2, 3, 6, 12)),
            new Unit(ChronoUnit.DAYS, "uuuu-MM-dd", List.of(1, 2, 4, 7, 14)),
            new Unit(ChronoUnit.MONTHS, "uuuu-MM", List.of(1, 2, 3, 6)),
            new Unit(ChronoUnit.YEARS, "uuuu", List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000)));

    private DateTicks() {}

    /** @param low in days since 1970, as is {@code high} */
    static List<Axis.Tick> between(double low, double high, int wanted) {
        for (Unit unit : UNITS) {
            for (int step : unit.steps()) {
                double days = step * (double) unit.unit().getDuration().toSeconds() / SECONDS_A_DAY;
                if ((high - low) / days <= wanted + 1) {
                    return ticks(low, high, unit, step, (long) Math.floor(low / days) - 1);
                }
            }
        }
        return List.of();
    }

    /** Steps count from 1970, or for years from the year 0, so that they fall on round ones. */
    private static List<Axis.Tick> ticks(double low, double high, Unit unit, int step, long stepsBefore) {
        LocalDateTime origin = unit.unit() == ChronoUnit.YEARS ? EPOCH.minusYears(EPOCH.getYear() % step) : EPOCH;
        DateTimeFormatter format = DateTimeFormatter.ofPattern(unit.pattern(), Locale.ROOT);
        List<Axis.Tick> ticks = new ArrayList<>();
        for (LocalDateTime time = origin.plus(stepsBefore * step, unit.unit());
                days(time) <= high;
                time = time.plus(step, unit.unit())) {
            if (days(time) >= low) {
                ticks.add(new Axis.Tick(days(time), format.format(time)));
            }
        }
        return ticks;
    }

    private static double days(LocalDateTime time) {
        return (double) time.toEpochSecond(ZoneOffset.UTC) / SECONDS_A_DAY;
    }
}
