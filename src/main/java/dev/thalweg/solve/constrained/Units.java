package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plausible unit for each unknown. It comes from the start and the bounds, and for an array that starts at 0 from
 * the lengths that the model sets. Ordinary sizes get 1, and each unit is a power of two.
 */
final class Units {
    /** Sizes within this factor of 1 are ordinary. */
    private static final double ORDINARY = 64;

    private final int[] arrayEnds;

    /** By unknown; 0 where nothing tells. */
    private final double[] sizes;

    private final double[] units;

    Units(double[] start, Box box, int[] arrayEnds) {
        this.arrayEnds = arrayEnds;
        sizes = new double[start.length];
        units = new double[start.length];
        Arrays.setAll(sizes, i -> sizeOf(start[i], box.lower(i), box.upper(i)));
        IntStream.range(0, arrayEnds.length).forEach(this::setUnits);
    }

    double of(int unknown) {
        return units[unknown];
    }

    /** A start on a bound may have been put there, and then only the range limits the size. */
    private static double sizeOf(double start, double lower, double upper) {
        return start != 0 && start > lower && start < upper
                ? Math.abs(start)
                : Math.max(Math.abs(start), start == 0 && upper - lower > 1 ? 0 : Math.min(1, upper - lower));
    }

    private int first(int array) {
        return array == 0 ? 0 : arrayEnds[array - 1];
    }

    private double largest(int array) {
        return Arrays.stream(sizes, first(array), arrayEnds[array]).max().orElse(1);
    }

    /**
     * A single small start may be meant as nearly zero, so only a whole array's counts. An element without a size takes
     * the median of the others.
     */
    private void setUnits(int array) {
        double largest = largest(array);
        double typical = medianOfPositive(Arrays.stream(sizes, first(array), arrayEnds[array]));
        for (int i = first(array); i < arrayEnds[array]; i++) {
            double size = sizes[i] > 0 ? sizes[i] : typical;
            units[i] =
                    powerOfTwo(size > ORDINARY ? size / ORDINARY : largest > 0 ? Math.min(1, largest * ORDINARY) : 1);
        }
    }

    /**
     * Gives sizes to the arrays that have none. One may get its size from another's, so this goes on while any does.
     *
     * @param gradient the objective's
     */
    void infer(ConstrainedRun run, double[] point, double[] values, double[] gradient) {
        int[] open = IntStream.range(0, arrayEnds.length)
                .filter(array -> largest(array) == 0)
                .toArray();
        int before = Integer.MAX_VALUE;
        while (open.length > 0 && open.length < before) {
            before = open.length;
            double[] known = Sensitivity.of(run, point, values, Sensitivity.SHORT_STEP, i -> sizes[i]);
            for (int array : open) {
                int from = first(array);
                int to = arrayEnds[array];
                double[] slopes =
                        Sensitivity.of(run, point, values, Sensitivity.SHORT_STEP, i -> from <= i && i < to ? 1 : 0);
                double called = Math.max(
                        newtonLength(run, point, gradient, from, to),
                        distanceToSides(run.constraints(), values, slopes, known, true));
                Arrays.fill(
                        sizes,
                        from,
                        to,
                        called > 0 ? called : distanceToSides(run.constraints(), values, slopes, known, false));
                setUnits(array);
            }
            open = Arrays.stream(open).filter(array -> largest(array) == 0).toArray();
        }
    }

    /** The objective's slope over its curvature, for some unknowns; 0 if it has none. */
    private static double newtonLength(ConstrainedRun run, double[] point, double[] gradient, int from, int to) {
        double slope = Norms.max(Arrays.copyOfRange(gradient, from, to));
        if (slope == 0) {
            return 0;
        }
        double[] moved = Sensitivity.moved(
                run.box(), point, new Random(1), i -> from <= i && i < to ? Sensitivity.SHORT_STEP : 0);
        double[] weights = run.newValues();
        double[] there = new double[point.length];
        weights[0] = 1;
        run.gradient(moved, weights, there);
        double change = IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(there[i] - gradient[i]))
                .max()
                .orElse(0);
        double length = slope * Sensitivity.SHORT_STEP / change;
        return Double.isFinite(length) ? length : 0;
    }

    /**
     * The median move that brings a constraint to its side, or changes it as much as the unknowns with sizes do; 0 if
     * there is none.
     */
    private static double distanceToSides(
            Constraints constraints, double[] values, double[] slopes, double[] known, boolean onlyMissed) {
        return medianOfPositive(IntStream.range(0, constraints.count()).mapToDouble(i -> {
            double value = values[1 + i];
            double gap = Math.min(Math.abs(value - constraints.lower(i)), Math.abs(value - constraints.upper(i)));
            boolean counts = !onlyMissed || Feasibility.excess(constraints, i, value) != 0;
            return counts ? Math.max(gap, known[1 + i]) / slopes[1 + i] : 0;
        }));
    }

    /** 0 if no number is positive and finite. */
    private static double medianOfPositive(DoubleStream numbers) {
        double[] sorted = numbers.filter(number -> number > 0 && Double.isFinite(number))
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    private static double powerOfTwo(double positive) {
        return Math.scalb(1.0, Math.max(-300, Math.min(Math.getExponent(positive), 300)));
    }
}
