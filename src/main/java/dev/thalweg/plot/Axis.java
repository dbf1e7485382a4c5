package dev.thalweg.plot;

import dev.thalweg.machine.Digits;
import java.util.ArrayList;
import java.util.List;

/** The range that one side of a chart shows, and how it is spaced. */
public record Axis(String label, Scale scale, double low, double high) {
    private static final int TICKS_WANTED = 6;

    /** How values are spaced, and where ticks go. */
    public enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        COUNT,
        /** Linear in the days since 1970, with ticks by the calendar. */
        DATE,
        LOG2,
        LOG10;

        double position(double value) {
            return switch (this) {
                case LINEAR, COUNT, DATE -> value;
                case LOG2 -> Math.log(value) / Math.log(2);
                case LOG10 -> Math.log10(value);
            };
        }

        double value(double position) {
            return switch (this) {
                case LINEAR, COUNT, DATE -> position;
                case LOG2 -> Math.pow(2, position);
                case LOG10 -> Math.pow(10, position);
            };
        }
    }

    record Tick(double value, String text) {}

    /** An axis that holds every value which the scale can show, with {@code margin} of its length free at each end. */
    public static Axis covering(String label, Scale scale, double margin, double[]... values) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double[] some : values) {
            for (double value : some) {
                double position = scale.position(value);
                if (Double.isFinite(position)) {
                    least = Math.min(least, position);
                    most = Math.max(most, position);
                }
            }
        }
        if (least > most) {
            least = 0;
            most = 0;
        }
        if (scale == Scale.COUNT) {
            return new Axis(label, scale, least, Math.max(most, least + 1));
        }
        double free = margin * most - margin * least;
        if (scale == Scale.DATE) {
            free = most > least ? free : 1;
        } else if (scale != Scale.LINEAR) {
            free = Math.max(free, 1 - (most - least) / 2);
        } else if (most - least <= 1e-12 * Math.abs(most)) {
            free = most == 0 ? 1 : Math.abs(most) / 10;
        }
        double smallest = scale == Scale.LINEAR || scale == Scale.DATE ? -Double.MAX_VALUE : Double.MIN_VALUE;
        return new Axis(
                label,
                scale,
                Math.max(scale.value(least - free), smallest),
                Math.min(scale.value(most + free), Double.MAX_VALUE));
    }

    /** The value that lies this share of the way along the axis. */
    public double at(double share) {
        return scale.value(scale.position(low) * (1 - share) + scale.position(high) * share);
    }

    /** The inverse of {@link #at}. Halving keeps the differences of huge values finite. */
    double share(double value) {
        double start = scale.position(low) / 2;
        return (scale.position(value) / 2 - start) / (scale.position(high) / 2 - start);
    }

    List<Tick> ticks() {
        return ticks(TICKS_WANTED);
    }

    List<Tick> ticks(int about) {
        if (scale == Scale.DATE) {
            return DateTicks.between(low, high, about);
        }
        double first = scale.position(low);
        double last = scale.position(high);
        double wanted = last / about - first / about;
        double step = switch (scale) {
            case LINEAR, DATE -> roundStep(wanted);
            case COUNT -> Math.max(1, roundStep(wanted));
            case LOG2 -> Math.ceil(wanted / 2);
            case LOG10 -> Math.ceil(wanted * 0.75);
        };
        double largest = Math.max(Math.abs(first), Math.abs(last));
        int digits = scale == Scale.LOG2 ? 7 : (int) Math.max(1, Math.min(15, Math.log10(largest / step) + 2));
        List<Tick> ticks = new ArrayList<>();
        double multiple = Math.ceil(first / step - 1e-9);
        for (int count = 0; count <= 3 * TICKS_WANTED && multiple + count <= last / step + 1e-9; count++) {
            double position = (multiple + count) * step;
            double value = scale.value(position);
            boolean power = scale == Scale.LOG10 && position != 0 && largest > 4;
            ticks.add(new Tick(value, power ? "1e" + Math.round(position) : Digits.significant(value, digits)));
        }
        return ticks;
    }

    /** The nearest of 1, 2 and 5 times a power of ten. */
    private static double roundStep(double wanted) {
        double power = Math.pow(10, Math.floor(Math.log10(wanted)));
        double leading = wanted / power;
        return power * (leading < 1.5 ? 1 : leading < 3.2 ? 2 : leading < 7 ? 5 : 10);
    }
}
