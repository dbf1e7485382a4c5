package dev.thalweg.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** A Markdown table that is printed as it grows. NaN stands for a failure, and is left out of the means. */
final class Report {
    private final List<double[]> rows = new ArrayList<>();

    Report(String title, String... headings) {
        System.out.println("\n### " + title + "\n");
        System.out.println("| " + String.join(" | ", headings) + " |");
        System.out.println("|---|" + String.join("", Collections.nCopies(headings.length - 1, "--:|")));
    }

    void add(String name, double... cells) {
        rows.add(cells);
        print(name, cells);
    }

    void printGeometricMeans() {
        double[] means = new double[rows.get(0).length];
        Arrays.setAll(
                means,
                column -> Math.exp(rows.stream()
                        .mapToDouble(row -> Math.log(row[column]))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN)));
        print("geometric mean", means);
    }

    private static void print(String name, double[] cells) {
        System.out.println(Arrays.stream(cells)
                .mapToObj(Report::threeDigits)
                .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    }

    private static String threeDigits(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
                : "failed";
    }
}
