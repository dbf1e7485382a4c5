package dev.thalweg.cli.chart;

import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.model.Uncertainty;
import dev.thalweg.plot.Axis;
import dev.thalweg.plot.Axis.Scale;
import dev.thalweg.plot.Chart;
import dev.thalweg.plot.Contours;
import dev.thalweg.plot.Series;
import dev.thalweg.plot.Series.Kind;
import dev.thalweg.solve.ValueObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The panels of {@code --plot}. */
public final class SolveCharts {
    /** The operations that contours may cost. If that pays for too few cells a side, there are none. */
    private static final double CONTOUR_WORK = 5e9;

    private static final int FEWEST_CELLS = 10;
    private static final int MOST_CELLS = 140;
    private static final int MOST_MARKED_ITERATIONS = 80;

    private static final int MOST_BOUNDARIES = 20;

    private SolveCharts() {}

    /**
     * Any fit first, then the convergence, and for two unknowns their path.
     *
     * @param uncertainty gives the confidence bands of a fit, if there is one */
    public static List<Chart> of(Solution solution, @Nullable Uncertainty uncertainty, History history) {
        if (!Double.isFinite(solution.value())) {
            return convergence(history);
        }
        List<Chart> charts = new ArrayList<>();
        (uncertainty == null ? solution.fittedData() : uncertainty.fittedData())
                .forEach(data -> charts.add(FitChart.of(data)));
        charts.addAll(convergence(history));
        if (solution.problem().dimension() == 2 && !history.hasSeveralStarts()) {
            charts.add(path(solution.problem(), solution.point(), history));
        }
        return charts;
    }

    /** The value, the gradient's norm and any violation by iteration. */
    public static List<Chart> convergence(History history) {
        double[] iterations = history.column(entry -> (double) entry.iteration());
        double[] values = history.column(History.Entry::value);
        double[] norms = history.column(History.Entry::gradientNorm);
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(value -> value != 0).summaryStatistics();
        boolean spansDecades = range.getMin() > 0 && range.getMax() > 100 * range.getMin();
        Axis across = Axis.covering("iteration", Scale.COUNT, 0, iterations);
        double[] violations = history.column(History.Entry::violation);
        List<Chart> charts = new ArrayList<>(List.of(
                new Chart(
                        "Objective",
                        across,
                        Axis.covering("f", spansDecades ? Scale.LOG10 : Scale.LINEAR, 0.05, values),
                        List.of(iterates("", iterations, values))),
                new Chart(
                        "Gradient",
                        across,
                        Axis.covering("max-norm of the gradient", Scale.LOG10, 0.05, norms),
                        List.of(iterates("", iterations, norms)))));
        if (Arrays.stream(violations).anyMatch(violation -> violation > 0)) {
            charts.add(new Chart(
                    "Violation",
                    across,
                    Axis.covering("largest violation of a constraint", Scale.LOG10, 0.05, violations),
                    List.of(iterates("", iterations, violations))));
        }
        return charts;
    }

    private static Series iterates(String label, double[] x, double[] y) {
        Kind kind = x.length <= MOST_MARKED_ITERATIONS ? Kind.LINE_AND_POINTS : Kind.LINE;
        return new Series(label, kind, Looks.points(x.length), x, y);
    }

    private static Chart path(Problem problem, double[] end, History history) {

        double[] x = history.column(History.Entry::x);
        double[] y = history.column(History.Entry::y);
        double[] endX = {end[0]};
        double[] endY = {end[1]};
        Axis across = Axis.covering(problem.nameOf(0), Scale.LINEAR, 0.25, x, endX);
        Axis up = Axis.covering(problem.nameOf(1), Scale.LINEAR, 0.25, y, endY);
        ValueObjective objective = problem.objective();
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        double sign = problem.maximizes() ? -1 : 1;
        int cells = (int) Math.min(MOST_CELLS, Math.sqrt(CONTOUR_WORK / problem.operations()));
        Series contours = Contours.of(
                (a, b) -> cells < FEWEST_CELLS || a < lower[0] || a > upper[0] || b < lower[1] || b > upper[1]
                        ? Double.NaN
                        : sign * valueOrNaN(objective, a, b),
                across,
                up,
                cells);
        int starts = Math.min(1, x.length);
        List<Series> series = new ArrayList<>(List.of(contours));
        if (cells >= FEWEST_CELLS) {
            series.addAll(boundaries(problem, across, up, cells / 2));
        }
        series.add(iterates("path", x, y));
        series.add(new Series("start", Kind.POINTS, Looks.START, Arrays.copyOf(x, starts), Arrays.copyOf(y, starts)));
        series.add(new Series("result", Kind.POINTS, Looks.END, endX, endY));
        return new Chart("Path over contours", across, up, series);
    }

    /** Where each of the first few constraints meets a side. */
    private static List<Series> boundaries(Problem problem, Axis across, Axis up, int cells) {
        Map<List<Double>, double[]> values = new HashMap<>();
        List<Series> curves = new ArrayList<>();
        for (ConstraintFamily family : problem.constraints()) {
            for (int instance = 0;
                    instance < family.size() && family.offset() + instance < MOST_BOUNDARIES;
                    instance++) {
                int position = family.offset() + instance;
                DoubleStream.of(family.lower(instance), family.upper(instance))
                        .filter(Double::isFinite)
                        .distinct()
                        .forEach(side -> curves.add(Contours.zeros(
                                (a, b) -> values.computeIfAbsent(List.of(a, b), same -> firstValues(problem, a, b))[
                                                position]
                                        - side,
                                across,
                                up,
                                cells,
                                curves.isEmpty() ? "constraint" : "",
                                Looks.BOUNDARY)));
            }
        }
        return curves;
    }

    private static double[] firstValues(Problem problem, double a, double b) {
        try {
            return Arrays.copyOf(problem.constraintValues(new double[] {a, b}), MOST_BOUNDARIES);
        } catch (ModelException invalidIndex) {
            return DoubleStream.generate(() -> Double.NaN)
                    .limit(MOST_BOUNDARIES)
                    .toArray();
        }
    }

    /** Away from the solve's path, a branch with an invalid index may be taken. */
    private static double valueOrNaN(ValueObjective objective, double a, double b) {
        try {
            return objective.value(new double[] {a, b});
        } catch (ModelException invalidIndex) {
            return Double.NaN;
        }
    }
}
