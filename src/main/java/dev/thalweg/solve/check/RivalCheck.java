package dev.thalweg.solve.check;

import dev.thalweg.solve.Bounds;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.GradientCheck.Verdict;
import dev.thalweg.solve.Objective;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Compares a gradient with exact derivatives that were made another way, and so may differ only by round-off. */
public final class RivalCheck extends Survey {
    private static final double TOLERANCE = 1e-9;

    /** Each directional derivative is a pass over the model. */
    private static final int MOST_SLOPES = 256;

    /** For each entry, a size of which round-off is a small part, even where its terms cancel to nothing. */
    private final double[] sizes;

    private IntToDoubleFunction rivalEntry = component -> Double.NaN;
    private ToDoubleFunction<double[]> rivalSlope = direction -> Double.NaN;

    private RivalCheck(Objective objective, double[] point, Bounds bounds) {
        super(point, new double[point.length]);
        double value = objective.evaluate(point, gradient);
        Random random = new Random(1);
        double[] nearby = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double step = TOLERANCE * scale(i) * (1 + random.nextDouble());
            nearby[i] = Math.max(bounds.lower(i), point[i] + (point[i] + step <= bounds.upper(i) ? step : -step));
        }
        sizes = new double[point.length];
        objective.evaluate(nearby, sizes);
        for (int i = 0; i < point.length; i++) {
            double sensitivity = Math.abs(sizes[i] - gradient[i]) / TOLERANCE;
            double floor = 1e3 * Math.ulp(value) / TOLERANCE / Math.max(scale(i), 1);
            sizes[i] = Math.abs(gradient[i]) + finiteOrZero(sensitivity) + finiteOrZero(floor);
        }
    }

    private static double finiteOrZero(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    /** An objective, a point within its bounds, and how messages call the objective and its components. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
    public record Subject(String name, Objective objective, double[] point, Bounds bounds, IntFunction<String> names) {
        /** Compares every entry. */
        public GradientCheck againstGradient(String rivalName, Objective rival) {
            double[] entries = new double[point.length];
            rival.evaluate(point, entries);
            RivalCheck check = new RivalCheck(objective, point, bounds);
            check.rivalEntry = component -> entries[component];
            return check.survey(Integer.MAX_VALUE, name, rivalName, names);
        }

        /** Compares a sample and some directions if there are many unknowns. */
        public GradientCheck againstSlopes(String rivalName, ToDoubleFunction<double[]> rival) {
            RivalCheck check = new RivalCheck(objective, point, bounds);
            check.rivalSlope = rival;
            check.rivalEntry = component -> {
                double[] axis = new double[point.length];
                axis[component] = 1;
                return rival.applyAsDouble(axis);
            };
            return check.survey(MOST_SLOPES, name, rivalName, names);
        }
    }

    @Override
    double admitted(int component, double proposed) {
        return proposed;
    }

    @Override
    Finding compare(int component) {
        return judge(gradient[component], rivalEntry.applyAsDouble(component), sizes[component]);
    }

    @Override
    Finding compare(double[] direction) {
        double size = 0;
        for (int i = 0; i < direction.length; i++) {
            size = direction[i] == 0 ? size : Math.hypot(size, sizes[i] * direction[i]);
        }
        return judge(slopeAlong(direction), rivalSlope.applyAsDouble(direction), size);
    }

    private static Finding judge(double actual, double expected, double size) {
        if (!Double.isFinite(actual) || !Double.isFinite(expected)) {
            return Finding.inconclusive(actual, expected, "the derivative is not finite");
        }
        boolean close = Math.abs(actual - expected) <= TOLERANCE * size + Double.MIN_NORMAL;
        return Finding.of(close ? Verdict.AGREES : Verdict.DISAGREES, actual, expected, size);
    }
}
