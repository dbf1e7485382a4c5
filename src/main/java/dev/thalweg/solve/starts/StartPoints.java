package dev.thalweg.solve.starts;

import dev.thalweg.machine.Draws;
import dev.thalweg.solve.constrained.Task;
import dev.thalweg.solve.run.Box;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The starts of a solve. Each depends on the seed and its own number alone, so more starts only add to the list. */
final class StartPoints {
    /** Bounds of one sign that lie this many times apart are filled evenly in the logarithm. */
    private static final double DECADES = 100;

    /** This part of the starts has the other sign than an unknown without bounds was given. */
    private static final double OTHER_SIGN = 0.25;

    private final double[] first;
    private final Box box;
    private final long seed;
    private final @Nullable Repeatable model;

    StartPoints(Task task, long seed) {
        this.first = task.start();
        this.box = Box.orFree(task.box(), first.length);
        this.seed = seed;
        this.model = task.target() instanceof Repeatable repeatable ? repeatable : null;
    }

    /** @param number 0 for the start that was given */
    double[] get(int number) {
        if (number == 0) {
            return first;
        }
        double[] drawn = model == null ? null : model.drawn(Draws.mix(seed, number));
        double[] point = new double[first.length];
        Arrays.setAll(
                point,
                unknown -> drawn == null || Double.isNaN(drawn[unknown])
                        ? spread(unknown, share(number - 1, Draws.mix(~seed, unknown)))
                        : drawn[unknown]);
        return point;
    }

    /**
     * Strictly between 0 and 1. Any first 2ᵏ of an unknown fall one into each of 2ᵏ equal parts, as in a Latin
     * hypercube: van der Corput's sequence, shuffled and scrambled as in Burley, Practical hash-based Owen scrambling
     * (2020).
     */
    private static double share(int index, long key) {
        int shuffled = scrambled(index, Draws.mix(key, 0));
        return (Integer.toUnsignedLong(scrambled(Integer.reverse(shuffled), Draws.mix(key, 1))) + 0.5) * 0x1p-32;
    }

    /** Flips each bit by a hash of the bits above it, since sums and products carry only upwards. */
    private static int scrambled(int bits, long key) {
        int reversed = Integer.reverse(bits);
        reversed ^= reversed * 0x3D20ADEA;
        reversed += (int) key;
        reversed *= (int) (key >>> 32) | 1;
        reversed ^= reversed * 0x05526C56;
        reversed ^= reversed * 0x53A22864;
        return Integer.reverse(reversed);
    }

    private double spread(int unknown, double share) {
        double lower = box.lower(unknown);
        double upper = box.upper(unknown);
        double start = Double.isFinite(first[unknown]) ? Math.max(lower, Math.min(first[unknown], upper)) : 0;
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            boolean spansDecades = lower * upper > 0 && Math.max(upper / lower, lower / upper) >= DECADES;
            return spansDecades ? lower * StrictMath.pow(upper / lower, share) : lower * (1 - share) + upper * share;
        } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
            double bound = Double.isFinite(lower) ? lower : upper;
            double distance = start == bound ? Math.max(1, Math.abs(bound)) : Math.abs(start - bound);
            return bound + (Double.isFinite(lower) ? distance : -distance) * factor(share);
        }
        double turned = start == 0 ? 0.5 : OTHER_SIGN;
        return (start == 0 ? 1 : start)
                * (share < turned ? -factor((turned - share) / turned) : factor((share - turned) / (1 - turned)));
    }

    /**
     * Its logarithm is logistic: two in five lie within a factor of 2.3 from 1, and one in ten beyond a factor of 19.
     */
    private static double factor(double share) {
        return share / (1 - share);
    }
}
