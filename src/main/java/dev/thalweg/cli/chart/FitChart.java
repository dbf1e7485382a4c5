package dev.thalweg.cli.chart;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Depth;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import dev.thalweg.plot.Axis;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The data of a fit against the fitted curve, or against the fitted values where there are several predictors. */
final class FitChart {
    private static final int CURVE_POINTS = 400;

    /** Of more rows than this, evenly spaced ones are drawn. */
    private static final int MOST_ROWS = 200_000;

    private final Fit fit;
    private final Replay replay;
    private final SourceText source;
    private final double[] rows;

    private FitChart(Fit fit, Replay replay, SourceText source) {
        this.fit = fit;
        this.replay = replay;
        this.source = source;
        Range range = fit.rows().ranges().get(0);
        double first = valueOrNaN(range.first(), Map.of());
        double count = valueOrNaN(range.last(), Map.of()) - first + 1;
        double stride = Math.max(1, Math.ceil(count / MOST_ROWS));
        this.rows = IntStream.range(0, (int) Math.ceil(count / stride))
                .mapToDouble(at -> first + at * stride)
                .filter(row -> valueOrNaN(fit.rows().filter(), Map.of(fit.row(), row)) != 0)
                .toArray();
    }

    static Optional<Chart> of(BoundModel model, SourceText source, double[] point) {
        return DeepStack.call(
                Depth.of(model.formulation()) + 4_000,
                () -> Fit.find(model.formulation())
                        .map(fit -> new FitChart(fit, model.replay(point, Supervision.NONE), source).chart()));
    }

    private Chart chart() {
        List<Node> predictors = fit.predictors();
        boolean several = predictors.size() > 1
                || (predictors.size() == 1 && predictors.get(0).counters().size() > 1);
        double[] observed = at(fit.observed(), fit.row(), rows);
        if (several) {
            double[] fitted = at(fit.predicted(), fit.row(), rows);
            double[] ends = spread(fitted, 2);
            return chart("fitted", fitted, observed, "data = fit", ends, ends);
        }
        Node across = predictors.isEmpty() ? fit.row() : predictors.get(0);
        double[] x = at(across, fit.row(), rows);
        Counter free = new Counter("x", Span.NONE);
        Node curve = Rewriter.substitute(fit.predicted(), Map.of(across, free));
        if (!curve.counters().contains(fit.row()) && !Fit.indexes(curve, free)) {
            double[] grid = spread(x, CURVE_POINTS);
            return chart(label(across), x, observed, "fit", grid, at(curve, free, grid));
        }
        // The prediction has a value only at the rows, as a recurrence has.
        double[] ordered = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> x[at]))
                .mapToDouble(at -> rows[at])
                .toArray();
        double[] fitted = at(fit.predicted(), fit.row(), ordered);
        return chart(label(across), x, observed, "fit", at(across, fit.row(), ordered), fitted);
    }

    private Chart chart(String across, double[] x, double[] y, String curve, double[] curveX, double[] curveY) {
        double[] fitted = at(fit.predicted(), fit.row(), rows);
        return new Chart(
                "Data and fit",
                Axis.covering(across, Axis.Scale.LINEAR, 0.04, x),
                Axis.covering(label(fit.observed()), Axis.Scale.LINEAR, 0.07, y, fitted),
                List.of(
                        new Series("data", Series.Kind.POINTS, Looks.points(x.length), x, y),
                        new Series(curve, Series.Kind.LINE, Looks.ACCENT, curveX, curveY)));
    }

    private double[] at(Node node, Counter counter, double[] values) {
        return Arrays.stream(values)
                .map(value -> valueOrNaN(node, Map.of(counter, value)))
                .toArray();
    }

    /** The model may guard by a condition what is evaluated here for every row. */
    private double valueOrNaN(Node node, Map<Counter, Double> counters) {
        try {
            return replay.value(node, counters);
        } catch (MistakeException invalidIndex) {
            return Double.NaN;
        }
    }

    /** Evenly spaced numbers from the least of the values to the greatest. */
    private static double[] spread(double[] values, int count) {
        Axis range = Axis.covering("", Axis.Scale.LINEAR, 0, values);
        return IntStream.range(0, count)
                .mapToDouble(at -> range.at(at / (count - 1.0)))
                .toArray();
    }

    private String label(Node node) {
        if (node instanceof Element element && element.operands().size() == 1) {
            return element.array().name();
        }
        return node instanceof Counter || node.span().start() < 0
                ? (node instanceof Counter counter ? counter.name() : "observed")
                : source.text(node.span()).replaceAll("\\s+", " ");
    }
}
