package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import dev.thalweg.model.Uncertainty;
import dev.thalweg.solve.Minimum;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of a solve's report on its errors, its fit and its starts. */
final class StatisticsReport {
    private static final int ERROR_DIGITS = 4;
    private static final int FIGURE_DIGITS = 6;
    private static final int MOST_IN_MATRIX = 8;
    private static final int MOST_LISTED = 10;

    /** Of more unknowns than a matrix shows, the pairs with a correlation of this size are listed. */
    private static final double STRONG = 0.95;

    private StatisticsReport() {}

    /** A number's standard error and its interval. */
    static List<String> cells(@Nullable Errors errors, double value, double error) {
        if (errors == null || Double.isNaN(error)) {
            return List.of(errors == null ? "" : "none", "");
        }
        double[] interval = errors.interval(value, error);
        return List.of(
                Digits.significant(error, ERROR_DIGITS), end(interval[0], error) + " to " + end(interval[1], error));
    }

    /** Down to the place of the error's second digit. */
    private static String end(double value, double error) {
        double digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
        return Digits.significant(value, (int) (digits > 2 ? Math.min(digits, 15) : 2));
    }

    static void print(Answer answer, Errors errors, PrintWriter out) {
        TextTable figures = new TextTable("<.");
        errors.figures()
                .forEach(figure -> figures.row(
                        figure.title(),
                        figure.value() == Math.rint(figure.value())
                                ? Digits.inFull(figure.value())
                                : Digits.significant(figure.value(), digitsOf(figure.value()))));
        if (!errors.figures().isEmpty()) {
            out.println();
            figures.print(out);
        }
        double[][] correlations = errors.correlations();
        int[] known = IntStream.range(0, correlations.length)
                .filter(at -> !Double.isNaN(correlations[at][at]))
                .toArray();
        if (known.length > MOST_IN_MATRIX) {
            printStrong(answer.names(), correlations, out);
        } else if (known.length > 1) {
            printMatrix(answer.names(), correlations, known, out);
        }
    }

    /** Models are compared by differences of a few units in AIC, so a large figure keeps two decimals. */
    private static int digitsOf(double figure) {
        return (int) Math.max(FIGURE_DIGITS, Math.min(Math.log10(Math.abs(figure)) + 3, 15));
    }

    private static void printMatrix(List<String> names, double[][] correlations, int[] known, PrintWriter out) {
        TextTable table = new TextTable("<" + ".".repeat(known.length - 1));
        table.row(Stream.concat(
                        Stream.of("correlation"),
                        Arrays.stream(known, 0, known.length - 1).mapToObj(names::get))
                .toArray(String[]::new));
        for (int at = 1; at < known.length; at++) {
            double[] row = correlations[known[at]];
            table.row(Stream.concat(
                            Stream.of(names.get(known[at])),
                            Arrays.stream(known, 0, at).mapToObj(other -> spell(row[other])))
                    .toArray(String[]::new));
        }
        out.println();
        table.print(out);
    }

    private static void printStrong(List<String> names, double[][] correlations, PrintWriter out) {
        List<int[]> pairs = IntStream.range(0, names.size())
                .boxed()
                .flatMap(row -> IntStream.range(row + 1, names.size())
                        .filter(column -> Math.abs(correlations[row][column]) >= STRONG)
                        .mapToObj(column -> new int[] {row, column}))
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(correlations[pair[0]][pair[1]])))
                .toList();
        TextTable table = new TextTable("<<.").row("strongly", "correlated");
        pairs.stream()
                .limit(MOST_LISTED)
                .forEach(pair ->
                        table.row(names.get(pair[0]), names.get(pair[1]), spell(correlations[pair[0]][pair[1]])));
        if (pairs.size() > MOST_LISTED) {
            table.line("... " + Digits.counted(pairs.size() - MOST_LISTED, "more pair"));
        }
        if (!pairs.isEmpty()) {
            out.println();
            table.print(out);
        }
    }

    private static String spell(double correlation) {
        return BigDecimal.valueOf(Math.round(1000 * correlation), 3).toPlainString();
    }

    static void printMinima(Answer answer, PrintWriter out) {
        List<Minimum> minima = answer.result().minima();
        TextTable table = new TextTable(".>").row(answer.maximizes() ? "local maximum" : "local minimum", "starts");
        minima.stream()
                .limit(MOST_LISTED)
                .forEach(minimum -> table.row(Digits.significant(minimum.value(), 7), Digits.grouped(minimum.count())));
        if (minima.size() > MOST_LISTED) {
            table.row(
                    (minima.size() - MOST_LISTED) + " worse",
                    Digits.grouped(minima.stream()
                            .skip(MOST_LISTED)
                            .mapToInt(Minimum::count)
                            .sum()));
        }
        int others = answer.starts() - minima.stream().mapToInt(Minimum::count).sum();
        if (others > 0) {
            table.row("none, or unfinished", Digits.grouped(others));
        }
        out.println();
        table.print(out);
    }

    static List<String> remarks(Uncertainty uncertainty) {
        List<String> remarks = new ArrayList<>(List.of(Errors.basisLine(uncertainty)));
        List<String> names = uncertainty.undetermined();
        if (!names.isEmpty()) {
            remarks.add("The data can't determine "
                    + String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                    + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "") + ".");
        }
        return remarks;
    }
}
