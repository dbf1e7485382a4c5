package dev.thalweg.cli.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Internals;
import dev.thalweg.model.Model;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitChartTest {
    private static final String DATA = "param t = [3, 1, 2] param y = [7, 4, 5] param s = [1, 2, 4] var a var b ";

    /** The chart at a = 1 and b = 2. */
    private static Chart chart(String rest) {
        Model model = Model.parse(DATA + rest);
        return FitChart.of(Internals.bound(model.compile()), Internals.source(model), new double[] {1, 2})
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum((y[k] - a - b*t[k])^2 for k in 1..3)",
                "minimize 0.5*sum(((a + b*t[k] - y[k])/s[k])^2 for k in 1..3) + a^2",
                "func line(x) = a + b*x let r[i in 1..3] = y[i] - line(t[i]) let rss = sum(r[k]*r[k] for k in 1..3)"
                        + " maximize -log(rss)",
                "minimize sum(log(1 + (s[k]*(y[k] - (a + b*t[k])))^2) for k in 1..3)",
                "minimize sum(abs(b*t[k] - y[k] + a) for k in 1..3)"
            })
    void findsTheDataAndTheCurveHoweverTheLossIsWritten(String objective) {
        Chart chart = chart(objective);
        assertThat(chart.series().get(0).x()).containsExactly(3, 1, 2);
        assertThat(chart.series().get(0).y()).containsExactly(7, 4, 5);
        Series curve = chart.series().get(1);
        assertThat(curve.x()).hasSizeGreaterThan(100).startsWith(1).endsWith(3);
        for (int at = 0; at < curve.x().length; at++) {
            assertThat(curve.y()[at]).isCloseTo(1 + 2 * curve.x()[at], within(1e-12));
        }
    }

    @Test
    void leavesOutTheRowsThatAFilterDoes() {
        assertThat(chart("minimize sum((y[k] - a - b*t[k])^2 for k in 1..3 where k != 2)")
                        .series()
                        .get(0)
                        .y())
                .containsExactly(7, 5);
    }

    @Test
    void aRowThatAConditionGuardsHasNoPoint() {
        assertThat(chart("minimize sum(if k > 1 then (y[k] - a - b*y[k-1])^2 else 0 for k in 1..3)")
                        .series()
                        .get(0)
                        .x())
                .containsExactly(Double.NaN, 7, 4);
    }

    @Test
    void severalPredictorsGiveDataAgainstFittedValues() {
        Chart chart = chart("minimize sum((y[k] - a*s[k] - b*t[k])^2 for k in 1..3)");
        assertThat(chart.x().label()).isEqualTo("fitted");
        assertThat(chart.series().get(0).x()).containsExactly(7, 4, 8);
    }

    @Test
    void aRecurrenceIsDrawnAtItsRows() {
        Series curve = chart("let h[i in 1..3] = if i == 1 then a else b*h[i-1]"
                        + " minimize sum((y[k] - h[k])^2 for k in 1..3)")
                .series()
                .get(1);
        assertThat(curve.x()).containsExactly(1, 2, 3);
        assertThat(curve.y()).containsExactly(1, 2, 4);
    }

    @Test
    void aPredictorThatIsAnIndexTakesNoValuesBetween() {
        Series curve = chart("minimize sum((y[k] - a - b*s[t[k]])^2 for k in 1..3)")
                .series()
                .get(1);
        assertThat(curve.x()).startsWith(1).endsWith(4);
        assertThat(curve.y()).startsWith(3).endsWith(9);
    }
}
