package dev.thalweg.benchmark;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Fits of 3 unknowns to 12 points, each to data of its own, beside a hand-written Levenberg-Marquardt loop. */
final class SmallFits {
    private static final int DATA_SETS = 200;
    private static final double[] TIMES = {0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 10};

    /** The data scatter around curves whose unknowns lie within 30% of {@code typical}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Family(
            String name, String formula, LevenbergMarquardt.Curve curve, double[] typical, double[] start) {}

    private static final List<Family> FAMILIES = List.of(
            new Family(
                    "decay",
                    "a*exp(-b*t) + c",
                    (t, x, slopes) -> {
                        double decay = Math.exp(-x[1] * t);
                        slopes[0] = decay;
                        slopes[1] = -x[0] * t * decay;
                        slopes[2] = 1;
                        return x[0] * decay + x[2];
                    },
                    new double[] {8, 0.6, 2},
                    new double[] {5, 1, 0.5}),
            new Family(
                    "logistic",
                    "a/(1 + exp(-b*(t - c)))",
                    (t, x, slopes) -> {
                        double share = 1 / (1 + Math.exp(-x[1] * (t - x[2])));
                        double rise = x[0] * share * (1 - share);
                        slopes[0] = share;
                        slopes[1] = rise * (t - x[2]);
                        slopes[2] = -rise * x[1];
                        return x[0] * share;
                    },
                    new double[] {10, 1.2, 4},
                    new double[] {7, 0.8, 3}),
            new Family(
                    "peak",
                    "a*exp(-((t - b)/c)^2)",
                    (t, x, slopes) -> {
                        double z = (t - x[1]) / x[2];
                        double bell = Math.exp(-z * z);
                        slopes[0] = bell;
                        slopes[1] = 2 * x[0] * bell * z / x[2];
                        slopes[2] = slopes[1] * z;
                        return x[0] * bell;
                    },
                    new double[] {10, 4, 2},
                    new double[] {7, 4.5, 2.5}),
            new Family(
                    "Hill",
                    "a*t^c/(b^c + t^c)",
                    (t, x, slopes) -> {
                        double logarithm = Math.log(x[1] / t);
                        double share = 1 / (1 + Math.exp(x[2] * logarithm));
                        double fall = -x[0] * share * (1 - share);
                        slopes[0] = share;
                        slopes[1] = fall * x[2] / x[1];
                        slopes[2] = fall * logarithm;
                        return x[0] * share;
                    },
                    new double[] {10, 2, 2},
                    new double[] {7, 3, 1.5}));

    /** Keeps the results alive. */
    static volatile double sink;

    private SmallFits() {}

    static void besideHandWritten(List<String> chosen) {
        Report report = new Report(
                "Small fits: binding and solving", "model", "µs", "by hand, µs", "ratio", "KB", "iterations");
        FAMILIES.stream()
                .filter(family -> chosen.isEmpty() || chosen.contains(family.name))
                .forEach(family -> report.add(family.name, measure(family)));
        report.printGeometricMeans();
    }

    private static double[] measure(Family family) {
        Model model =
                Model.parse("data d var a = %s var b = %s var c = %s minimize sum((d.y[k] - (%s))^2 for k in 1..len(d))"
                        .formatted(
                                family.start[0],
                                family.start[1],
                                family.start[2],
                                family.formula.replaceAll("\\bt\\b", "d.t[k]")));
        Random random = new Random(1);
        double[][] data = new double[DATA_SETS][];
        Arrays.setAll(data, unused -> draw(family, random));
        long iterations = 0;
        for (double[] y : data) {
            Solution ours = solve(model, y);
            double[] theirs = LevenbergMarquardt.fit(family.curve, TIMES, y, family.start);
            for (int unknown = 0; unknown < theirs.length; unknown++) {
                if (!ours.converged() || !(Math.abs(Math.abs(ours.point()[unknown] / theirs[unknown]) - 1) < 1e-6)) {
                    throw new IllegalStateException(
                            family.name + ": " + ours + ", but by hand " + Arrays.toString(theirs));
                }
            }
            iterations += ours.iterations();
        }
        Runnable ours =
                () -> Arrays.stream(data).forEach(y -> sink = solve(model, y).scalar("b"));
        double[] seconds = Stopwatch.allocatingInTurns(
                ours,
                () -> Arrays.stream(data)
                        .forEach(y -> sink = LevenbergMarquardt.fit(family.curve, TIMES, y, family.start)[1]));
        long before = Stopwatch.THREAD.getCurrentThreadAllocatedBytes();
        ours.run();
        double bytes = (double) (Stopwatch.THREAD.getCurrentThreadAllocatedBytes() - before);
        return new double[] {
            1e6 * seconds[0] / DATA_SETS,
            1e6 * seconds[1] / DATA_SETS,
            seconds[0] / seconds[1],
            bytes / 1e3 / DATA_SETS,
            (double) iterations / DATA_SETS
        };
    }

    private static Solution solve(Model model, double[] y) {
        return model.withData("d", Map.of("t", TIMES, "y", y)).compile().solve();
    }

    private static double[] draw(Family family, Random random) {
        double[] unknowns = Arrays.stream(family.typical)
                .map(value -> value * random.nextDouble(0.7, 1.3))
                .toArray();
        return Arrays.stream(TIMES)
                .map(t -> family.curve.at(t, unknowns, new double[unknowns.length]) + 0.2 * random.nextGaussian())
                .toArray();
    }
}
