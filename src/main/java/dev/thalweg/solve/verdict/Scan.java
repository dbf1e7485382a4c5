package dev.thalweg.solve.verdict;

/**
 * How the value first changes along a direction, judged by values alone and at every scale. A step of 1 moves some
 * unknown by its size.
 *
 * @param step how far the value stays level
 */
record Scan(Shape shape, double step) {
    /** What ends the level stretch. */
    enum Shape {
        FALLS,
        /** It rises like a low power of the step, as from a minimum. */
        RISES,
        /** It rises all at once, as at the edge of a plateau or of the domain. */
        JUMPS,
        MEETS_BOUNDS,
        STAYS_LEVEL
    }

    /** Round-off hides a quadratic rise up to about √ε, so most directions show theirs here. */
    static final double FIRST_STEP = 0x1.8p-21;

    private static final double SHORTEST_STEP = 1e-30;
    private static final double LONGEST_STEP = 1e100;
    private static final double RATIO = 16;

    /** Beyond this step the ratio is squared each time. */
    static final double FAR = 1e3;

    /** A rise of up to this many tolerances is where the change begins, and leaves no room for a dip before it. */
    private static final double GENTLE = 1e3;

    /** Going from level to more than gentle within this ratio of steps takes a power above 16. */
    private static final double ABRUPT = 1.5;

    /** A level stretch shorter than this is no plateau. */
    static final double WIDE = 0.01;

    private static final int MOST_BISECTIONS = 60;

    boolean falls() {
        return shape == Shape.FALLS;
    }

    /**
     * Changes of up to {@code tolerance} count as level. After a fall, the neighbourhood's trial is the lowest point.
     */
    static Scan along(Neighbourhood near, double[] direction, double tolerance) {
        double length = near.length(direction);
        return length > 0 && Double.isFinite(length)
                ? new Search(near, direction, length, tolerance).run()
                : new Scan(Shape.MEETS_BOUNDS, 0);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
    private record Search(Neighbourhood near, double[] direction, double length, double tolerance) {
        Scan run() {
            near.form(direction, 0);
            if (!near.form(direction, FIRST_STEP / length)) {
                return outward(FIRST_STEP, 0);
            }
            double change = near.change();
            if (change < -tolerance) {
                return follow(FIRST_STEP, change);
            }
            return change > tolerance ? inward(FIRST_STEP, change) : outward(FIRST_STEP, FIRST_STEP);
        }

        private double change(double step) {
            return near.change(direction, step / length);
        }

        private Scan inward(double first, double firstRise) {
            double rise = firstRise;
            for (double high = first; high > SHORTEST_STEP && rise > GENTLE * tolerance; high /= RATIO * RATIO) {
                double step = high / (RATIO * RATIO);
                double change = change(step);
                if (change <= tolerance) {
                    return change < -tolerance ? follow(step, change) : bisect(step, high, rise);
                }
                rise = change;
            }
            return new Scan(Shape.RISES, 0);
        }

        private Scan outward(double first, double firstLevel) {
            double level = firstLevel;
            double ratio = RATIO;
            for (double step = first * ratio; step < LONGEST_STEP; step *= ratio) {
                if (near.form(direction, step / length)) {
                    double change = near.change();
                    if (Math.abs(change) > tolerance) {
                        return change < 0 ? follow(step, change) : bisect(step / ratio, step, change);
                    }
                    level = step;
                }
                ratio *= step > FAR ? ratio : 1;
            }
            return near.form(direction, Double.MAX_VALUE)
                    ? new Scan(Shape.STAYS_LEVEL, level)
                    : new Scan(Shape.MEETS_BOUNDS, level);
        }

        /** Finds where the change begins, since a dip may lie between a level step and a high one. */
        private Scan bisect(double level, double risen, double firstRise) {
            double low = level;
            double high = risen;
            double rise = firstRise;
            for (int count = 0; count < MOST_BISECTIONS && rise > GENTLE * tolerance; count++) {
                if (high < ABRUPT * low && high < WIDE) {
                    break;
                }
                double step = Math.sqrt(low) * Math.sqrt(high);
                double change = change(step);
                if (change < -tolerance) {
                    return follow(step, change);
                }
                low = change <= tolerance ? step : low;
                high = change <= tolerance ? high : step;
                rise = change <= tolerance ? rise : change;
            }
            return new Scan(high < ABRUPT * low ? Shape.JUMPS : Shape.RISES, low);
        }

        /** Goes on while the value falls. Beyond a step of 1 the gain must double, lest it leap onto a plateau. */
        private Scan follow(double first, double firstChange) {
            double step = first;
            for (double lowest = firstChange; step < LONGEST_STEP; step *= 4) {
                double change = change(4 * step);
                if (!(change < (4 * step <= 1 ? lowest : 2 * lowest))) {
                    break;
                }
                lowest = change;
            }
            near.form(direction, step / length);
            return new Scan(Shape.FALLS, first);
        }
    }
}
