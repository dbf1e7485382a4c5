package dev.thalweg.cli.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.model.Uncertainty;
import dev.thalweg.plot.Axis;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Series;
import dev.thalweg.solve.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitChartTest {
    private static final String DATA =
            "param t = [3, 1, 2] param y = [7, 4, 5] param s = [1, 2, 4] var a = 1 var b = 2 ";

    /** The chart at a = 1 and b = 2. */
    private static Chart chart(String rest) {
        return chart(Model.parse(DATA + rest).compile().solve(Solver.of("lbfgs").withMaxIterations(0)), null);
    }

    private static Chart chart(Solution solution, Uncertainty uncertainty) {
        return SolveCharts.of(solution, uncertainty, new History(0)).get(0);
    }

    private static Series series(Chart chart, String label) {
        return chart.series().stream()
                .filter(series -> series.label().equals(label))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum((y[k] - a - b*t[k])^2 for k in 1..3)",
                "minimize 0.5*sum(((a + b*t[k] - y[k])/s[k])^2 for k in 1..3) + a^2",
                "func line(x) = a + b*x let r[i in 1..3] = y[i] - line(t[i]) let rss = sum(r[k]*r[k] for k in 1..3) maximize -log(rss)",
                "minimize sum(log(1 + (s[k]*(y[k] - (a + b*t[k])))^2) for k in 1..3)",
                "minimize sum((y[k] - a - b*t[k])^2/(a + b*t[k]) for k in 1..3)",
                "minimize sum(abs(b*t[k] - y[k] + a) for k in 1..3)"
            })
    void findsTheDataAndTheCurveHoweverTheLossIsWritten(String objective) {
        Chart chart = chart(objective);
        assertThat(series(chart, "data").x()).containsExactly(3, 1, 2);
        assertThat(series(chart, "data").y()).containsExactly(7, 4, 5);
        Series curve = series(chart, "fit");
        assertThat(curve.x()).hasSizeGreaterThan(100).startsWith(1).endsWith(3);
        for (int at = 0; at < curve.x().length; at++) {
            assertThat(curve.y()[at]).isCloseTo(1 + 2 * curve.x()[at], within(1e-12));
        }
    }

    @Test
    void rowsThatAConditionLeavesOutHaveNoPointAndThoseOfWeightZeroAreSetApart() {
        assertThat(series(chart("minimize sum((y[k] - a - b*t[k])^2 for k in 1..3 where k != 2)"), "data")
                        .y())
                .containsExactly(7, 5);
        assertThat(series(chart("minimize sum(if k > 1 then (y[k] - a - b*y[k-1])^2 else 0 for k in 1..3)"), "data")
                        .x())
                .containsExactly(7, 4);
        Chart masked = chart("minimize sum(((k != 3)*(y[k] - a - b*t[k]))^2 for k in 1..3)");
        assertThat(series(masked, "data").y()).containsExactly(7, 4);
        assertThat(series(masked, "weight 0").y()).containsExactly(5);
        assertThat(masked.below().series().get(1).y()).containsExactly(0, 1);
    }

    @Test
    void severalPredictorsGiveDataAgainstFittedValues() {
        Chart chart = chart("minimize sum((y[k] - a*s[k] - b*t[k])^2 for k in 1..3)");
        assertThat(chart.x().label()).isEqualTo("fitted");
        assertThat(series(chart, "data").x()).containsExactly(7, 4, 8);
    }

    @Test
    void aPredictorThatIsAnIndexTakesNoValuesBetween() {
        Series recurrence = series(
                chart("let h[i in 1..3] = if i == 1 then a else b*h[i-1] minimize sum((y[k] - h[k])^2 for k in 1..3)"),
                "fit");
        assertThat(recurrence.x()).containsExactly(1, 2, 3);
        assertThat(recurrence.y()).containsExactly(1, 2, 4);
        Series curve = series(chart("minimize sum((y[k] - a - b*s[t[k]])^2 for k in 1..3)"), "fit");
        assertThat(curve.x()).startsWith(1).endsWith(4);
        assertThat(curve.y()).startsWith(3).endsWith(9);
    }

    /** The line is 0.6 + 0.8 t with s² = 1.2, and at t = 1 its variance is s²(1/5 + 4/10). Student's t is 3.182446. */
    @Test
    void theBandIsTheTextbookOne() {
        Solution line = Model.parse(
                        "param y = [1, 3, 2, 5, 4] var a var b minimize sum((y[t] - a - b*t)^2 for t in 1..5)")
                .compile()
                .solve();
        Series band = chart(line, line.uncertainty()).series().get(0);
        assertThat(band.kind()).isEqualTo(Series.Kind.AREA);
        assertThat(band.y()[0]).isCloseTo(1.4 + 3.182446 * Math.sqrt(0.72), within(1e-5));
    }

    @Test
    void eachGroupHasItsCurveOnAnAxisThatSuitsTheData() {
        Model model = Model.parse(
                "data d var c[levels(d.site)] minimize sum((d.y[k] - c[d.site[k]]*log10(d.x[k]))^2 for k in 1..len(d))");
        Map<String, double[]> y = Map.of("y", new double[] {1, 2, 3, 6, 9});
        List<String> sites = List.of("north", "north", "south", "south", "south");
        Chart chart = chart(
                model.withData("d", y, Map.of("site", sites, "x", List.of("10", "100", "10", "100", "1000")))
                        .compile()
                        .solve(),
                null);
        assertThat(chart.x().scale()).isEqualTo(Axis.Scale.LOG10);
        assertThat(series(chart, "south").y()).containsExactly(3, 6, 9);
        assertThat(chart.series().stream()
                        .filter(series -> series.kind() == Series.Kind.LINE)
                        .mapToDouble(curve -> curve.y()[curve.y().length - 1])
                        .toArray())
                .containsExactly(new double[] {2, 9}, within(1e-9));
        List<String> days = List.of("2024-01-01", "2024-02-01", "2024-03-01", "2024-04-01", "2024-05-01");
        assertThat(chart(
                                model.withData("d", y, Map.of("site", sites, "x", days))
                                        .compile()
                                        .solve(),
                                null)
                        .x()
                        .scale())
                .isEqualTo(Axis.Scale.DATE);
    }

    @Test
    void manyShortCyclesAreTracedThroughEveryRow() {
        Series curve = series(
                chart(
                        "param x[k in 1..1000] = k/4 param z[k in 1..1000] = cos(k) minimize sum((z[k] - a*sin(b*pi*x[k]))^2 for k in 1..1000)"),
                "fit");
        assertThat(Arrays.stream(curve.y()).filter(y -> y > 1 - 1e-9).count()).isGreaterThanOrEqualTo(250);
    }
}
