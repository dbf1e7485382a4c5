package dev.thalweg.solve.check;

import dev.thalweg.solve.GradientCheck.Verdict;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Compares a gradient with exact derivatives that were made another way, and so may differ only by round-off. */
final class ExactComparison extends Survey {
    private static final double TOLERANCE = 1e-9;

    /** Each directional derivative is a pass over the model. */
    static final int MOST_SLOPES = 256;

    /** For each entry, a size of which round-off is a small part, even where its terms cancel to nothing. */
    private final double[] sizes;

    private final IntToDoubleFunction rivalEntry;
    private final ToDoubleFunction<double[]> rivalSlope;

    ExactComparison(GradientUnderTest suspect, IntToDoubleFunction rivalEntry, ToDoubleFunction<double[]> rivalSlope) {
        super(suspect);
        this.rivalEntry = rivalEntry;
        this.rivalSlope = rivalSlope;
        double value = suspect.objective().applyAsDouble(point, gradient);
        Random random = new Random(1);
        double[] nearby = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double step = TOLERANCE * scale(i) * (1 + random.nextDouble());
            nearby[i] = Math.max(suspect.lower()[i], point[i] + (point[i] + step <= suspect.upper()[i] ? step : -step));
        }
        sizes = new double[point.length];
        double unused = suspect.objective().applyAsDouble(nearby, sizes);
        for (int i = 0; i < point.length; i++) {
            double sensitivity = Math.abs(sizes[i] - gradient[i]) / TOLERANCE;
            double floor = 1e3 * Math.ulp(value) / TOLERANCE / Math.max(scale(i), 1);
            sizes[i] = Math.abs(gradient[i]) + finiteOrZero(sensitivity) + finiteOrZero(floor);
        }
    }

    private static double finiteOrZero(double value) {
        return Double.isFinite(value) ? value : 0;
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
