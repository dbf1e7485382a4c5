package dev.thalweg.cli.chart;

import dev.thalweg.machine.Printable;
import dev.thalweg.model.FittedData;
import dev.thalweg.model.FittedData.CurvePoint;
import dev.thalweg.model.FittedData.Group;
import dev.thalweg.model.FittedData.Quantity;
import dev.thalweg.model.FittedData.Row;
import dev.thalweg.plot.Axis;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Series;
import dev.thalweg.plot.Series.Kind;
import dev.thalweg.plot.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The data of a fit with its curves and their bands, or against the fitted values where there are several predictors;
 * and the residuals below.
 */
final class FitChart {
    /** More bands than this would hide one another. */
    private static final int MOST_BANDS = 8;

    private final FittedData data;
    private final List<Row> counted;
    private final List<Row> setApart;
    private final Axis across;
    private final Axis up;

    private FitChart(FittedData data) {
        this.data = data;
        List<Row> all =
                data.groups().stream().flatMap(group -> group.rows().stream()).toList();
        counted = all.stream().filter(row -> row.weight() != 0).toList();
        setApart = all.stream().filter(row -> row.weight() == 0).toList();
        Quantity predictor = data.across();
        // On a logarithmic axis, noise near 0 would look like the worst misfit.
        boolean staysNear = counted.stream().allMatch(row -> Math.abs(Math.log10(row.observed() / row.fitted())) < 1);
        Axis.Scale scale = data.observed().spansDecades() && !staysNear ? Axis.Scale.LINEAR : scaleOf(data.observed());
        across = Axis.covering(
                predictor == null
                        ? "fitted"
                        : predictor.name()
                                + (predictor.holdsDates() && all.stream().anyMatch(row -> row.x() % 1 != 0)
                                        ? " (UTC)"
                                        : ""),
                predictor == null ? scale : scaleOf(predictor),
                0.04,
                column(all, Row::x));
        up = Axis.covering(
                data.observed().name(), scale, 0.07, column(all, Row::observed), column(counted, Row::fitted));
    }

    static Chart of(FittedData data) {
        FitChart chart = new FitChart(data);
        return new Chart("Data and fit", chart.across, chart.up, chart.series(), chart.residuals());
    }

    private static Axis.Scale scaleOf(Quantity quantity) {
        return quantity.holdsDates() ? Axis.Scale.DATE : quantity.spansDecades() ? Axis.Scale.LOG10 : Axis.Scale.LINEAR;
    }

    private List<Series> series() {
        boolean isAlone = data.groups().size() == 1;
        List<Series> bands = new ArrayList<>();
        List<Series> points = new ArrayList<>();
        List<Series> curves = new ArrayList<>();
        for (Group group : data.groups()) {
            Style style = styleOf(points.size());
            Style line = isAlone ? Looks.ACCENT : Style.solid(style.colour(), 1.5);
            List<Row> own =
                    group.rows().stream().filter(row -> row.weight() != 0).toList();
            points.add(new Series(
                    isAlone ? "data" : Printable.of(group.label()),
                    Kind.POINTS,
                    style,
                    column(own, Row::x),
                    column(own, Row::observed)));
            if (!group.curve().isEmpty()) {
                curves.add(new Series(
                        isAlone ? "fit" : "",
                        Kind.LINE,
                        line,
                        column(group.curve(), CurvePoint::x),
                        column(group.curve(), CurvePoint::fitted)));
            }
            if (data.groups().size() <= MOST_BANDS) {
                band(group.curve(), line).ifPresent(bands::add);
            }
        }
        if (data.across() == null) {
            double[] ends = {across.low(), across.high()};
            curves.add(new Series("data = fit", Kind.LINE, isAlone ? Looks.ACCENT : Looks.REFERENCE, ends, ends));
        }
        List<Series> all = new ArrayList<>(bands);
        // A few points stand out over their curve, and many would hide it.
        all.addAll(counted.size() > Looks.FEW_POINTS ? points : curves);
        all.addAll(counted.size() > Looks.FEW_POINTS ? curves : points);
        if (!setApart.isEmpty()) {
            all.add(new Series(
                    "weight 0",
                    Kind.POINTS,
                    Looks.SET_APART,
                    column(setApart, Row::x),
                    column(setApart, Row::observed)));
        }
        if (!bands.isEmpty()) {
            all.add(new Series(
                    "95% confidence",
                    Kind.AREA, isAlone ? Looks.ACCENT : Looks.REFERENCE, new double[0], new double[0]));
        }
        return all;
    }

    private Style styleOf(int group) {
        Style alone = Looks.points(counted.size());
        Style own = Style.distinct(group);
        return data.groups().size() == 1 ? alone : own.marked(own.mark(), 1.2 * alone.markSize(), own.hollow());
    }

    /** Along the upper edge, and back along the lower one, which a logarithmic axis may cut off. */
    private Optional<Series> band(List<CurvePoint> curve, Style style) {
        List<CurvePoint> known = curve.stream()
                .filter(point -> Double.isFinite(point.fitted() + point.halfWidth()))
                .toList();
        double[] x = new double[2 * known.size()];
        double[] y = new double[x.length];
        for (int at = 0; at < known.size(); at++) {
            CurvePoint point = known.get(at);
            x[at] = point.x();
            x[x.length - 1 - at] = point.x();
            y[at] = Math.max(up.low(), point.fitted() + point.halfWidth());
            y[x.length - 1 - at] = Math.max(up.low(), point.fitted() - point.halfWidth());
        }
        return known.isEmpty() ? Optional.empty() : Optional.of(new Series("", Kind.AREA, style, x, y));
    }

    /** With unequal weights, each is times the root of its own, so that all should scatter alike. */
    private Chart residuals() {
        boolean isWeighted =
                counted.stream().mapToDouble(Row::weight).distinct().count() > 1;
        ToDoubleFunction<Row> residual =
                row -> (row.observed() - row.fitted()) * (isWeighted ? Math.sqrt(row.weight()) : 1);
        List<Series> series = new ArrayList<>(List.of(
                new Series("", Kind.LINE, Looks.REFERENCE, new double[] {across.low(), across.high()}, new double[2])));
        for (Group group : data.groups()) {
            List<Row> own =
                    group.rows().stream().filter(row -> row.weight() != 0).toList();
            series.add(new Series(
                    "", Kind.POINTS, styleOf(series.size() - 1), column(own, Row::x), column(own, residual)));
        }
        double largest = Arrays.stream(column(counted, residual))
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return new Chart(
                "",
                across,
                Axis.covering(isWeighted ? "weighted residual" : "residual", Axis.Scale.LINEAR, 0.08, new double[] {
                    -largest, largest
                }),
                series);
    }

    private static <T> double[] column(List<T> rows, ToDoubleFunction<T> field) {
        return rows.stream().mapToDouble(field).toArray();
    }
}
