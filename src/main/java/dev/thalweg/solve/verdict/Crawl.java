package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Ends a solve whose steps crawl along a valley that would cost too much to follow by nested solves. Steps
 * toward a minimum converge linearly, so each window of them gains far less than the last. Those of a crawl don't.
 */
final class Crawl {
    /** The value has settled once the steps gain this part of it, and of its whole fall. */
    private static final double SETTLED = 1e-6;

    /** Windows lengthen by a quarter, so gains that fall as a low power of the steps keep more than this part. */
    private static final double SLOW_DECLINE = 0.25;

    /** They may also rise by this factor, but not as fast as on the way out of a saddle. */
    private static final double UNSTEADY = 1.5;

    /** The logarithm of a growth in one window that no unknown near its limit has. */
    private static final double BRISK_GROWTH = 0.05;

    /** These are three quarters of a run. Linear convergence takes only half of it for the digits after the sixth. */
    private static final int LAST_WINDOWS = 6;

    /** A shorter run may as well go on. */
    private static final int FEWEST_STEPS = 256;

    private final Run run;
    private final Growth growth;

    /** Those of the last windows, the latest first. */
    private final List<Double> gains = new ArrayList<>();

    Crawl(Run run, Growth growth) {
        this.run = run;
        this.growth = growth;
    }

    void forget() {
        gains.clear();
    }

    /** Takes in a window's gain. {@code outward} says whether some unknown has grown for many windows. */
    Optional<Drift> after(double gain, boolean outward) {
        gains.add(0, gain);
        if (gains.size() < LAST_WINDOWS) {
            return Optional.empty();
        }
        gains.subList(LAST_WINDOWS, gains.size()).clear();
        double slight = SETTLED * Math.min(Math.abs(run.iterate().value()), run.decrease());
        int fastest = outward && gain <= slight && declinesSlowly() ? growth.fastest() : -1;
        if (fastest >= 0 && growth.recent(fastest) >= BRISK_GROWTH) {
            return Optional.of(new Drift(growth.growingWith(fastest), gain));
        }
        double total = gains.stream().mapToDouble(Double::doubleValue).sum();
        BitSet moving = total <= slight && run.steps() >= FEWEST_STEPS ? moving() : new BitSet();
        return moving.isEmpty() ? Optional.empty() : Optional.of(new Drift(moving, total, false));
    }

    private boolean declinesSlowly() {
        return gains.get(0) < gains.get(1)
                && IntStream.range(1, gains.size())
                        .mapToDouble(earlier -> gains.get(earlier - 1) / gains.get(earlier))
                        .allMatch(ratio -> ratio >= SLOW_DECLINE && ratio < UNSTEADY);
    }

    /** The unknowns whose reported digits the last window has changed. */
    private BitSet moving() {
        double[] now = run.iterate().point();
        double[] before = growth.earlier();
        BitSet moving = new BitSet();
        for (int i = 0; i < now.length; i++) {
            moving.set(
                    i,
                    Math.abs(now[i] - before[i])
                            > CurvatureSearch.RESOLVED * Math.max(Math.abs(now[i]), Math.abs(growth.first[i])));
        }
        return moving;
    }
}
