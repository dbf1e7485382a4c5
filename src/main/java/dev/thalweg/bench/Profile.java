package dev.thalweg.bench;

import dev.thalweg.machine.Digits;
import dev.thalweg.plot.Axis;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Series;
import dev.thalweg.plot.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A performance profile (Dolan and Moré, Mathematical Programming 91, 2002): for each method, the share of the problems
 * that it solves within a factor τ of the least cost. A run that did not converge is within no factor.
 *
 * @param problems how many instances all the methods were run on; only those count
 * @param leftOut how many instances only some of them were run on
 */
public record Profile(Metric metric, int problems, int leftOut, List<Curve> curves) {
    /** One method's ratios to the least cost, in rising order, for the problems that it solved. */
    public record Curve(String method, List<Double> ratios) {
        public int within(double factor) {
            return (int) ratios.stream().filter(ratio -> ratio <= factor).count();
        }
    }

    public static Profile of(Runs runs, List<String> methods, Metric metric) {
        List<List<RunRow>> shared = runs.shared(methods);
        List<Curve> curves = new ArrayList<>();
        for (int index = 0; index < methods.size(); index++) {
            int position = index;
            List<Double> ratios = shared.stream()
                    .filter(rivals -> rivals.get(position).converged())
                    .map(rivals -> ratio(rivals.get(position), rivals, metric))
                    .sorted()
                    .toList();
            curves.add(new Curve(methods.get(index), ratios));
        }
        return new Profile(metric, shared.size(), runs.instances(methods) - shared.size(), curves);
    }

    /** Nothing has a ratio to a cost of zero, so there both costs are raised by the smallest step of their unit. */
    private static double ratio(RunRow run, List<RunRow> rivals, Metric metric) {
        double least = rivals.stream()
                .filter(RunRow::converged)
                .mapToDouble(metric::of)
                .min()
                .orElseThrow();
        double raise = least > 0 ? 0 : metric == Metric.SECONDS ? 1e-6 : 1;
        return (metric.of(run) + raise) / (least + raise);
    }

    /** A power of two beyond every ratio, so that each curve ends at the share that its method solved. */
    public double fullRange() {
        double largest =
                curves.stream().flatMap(curve -> curve.ratios().stream()).reduce(1.0, Math::max);
        return Math.scalb(2.0, Math.getExponent(largest));
    }

    /** The curves by the area under them up to {@code largestRatio}, largest first. */
    public List<Curve> ranked(double largestRatio) {
        return curves.stream()
                .sorted(Comparator.comparingDouble(curve -> -curve.ratios().stream()
                        .mapToDouble(ratio -> Math.max(0, Math.log(largestRatio / ratio)))
                        .sum()))
                .toList();
    }

    /**
     * The legend is ranked. A method's style follows its place in {@link #curves}, so it is the same for every metric.
     */
    public Chart chart(String title, double largestRatio) {
        List<Series> series = new ArrayList<>();
        for (Curve curve : ranked(largestRatio)) {
            List<Double> steps = curve.ratios().stream()
                    .filter(ratio -> ratio > 1 && ratio < largestRatio)
                    .distinct()
                    .toList();
            double[] factors = new double[steps.size() + 2];
            Arrays.setAll(factors, at -> at == 0 ? 1 : at > steps.size() ? largestRatio : steps.get(at - 1));
            double[] shares = Arrays.stream(factors)
                    .map(factor -> (double) curve.within(factor) / problems)
                    .toArray();
            series.add(new Series(
                    curve.method(), Series.Kind.STEPS, Style.distinct(curves.indexOf(curve)), factors, shares));
        }
        return new Chart(
                title,
                new Axis("τ, ratio to the least " + metric + " (log2 scale)", Axis.Scale.LOG2, 1, largestRatio),
                new Axis("share of problems solved within τ", Axis.Scale.LINEAR, 0, 1.02),
                series);
    }

    public String title() {
        return "Performance profile: " + metric + ", " + Digits.counted(problems, "problem");
    }
}
