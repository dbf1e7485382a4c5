package dev.thalweg.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the README's table from the pages that hold the figures. */
final class Headlines {
    private Headlines() {}

    static String table() throws IOException {
        String timings = Files.readString(Path.of("docs/performance.md"));
        String auto = Files.readString(Path.of("docs/auto.md"));
        String constraints = Files.readString(Path.of("docs/constraints.md"));
        List<String> rows = List.of(
                "what | result",
                "---|---",
                "the whole command, on 14 applied models | %s s: %s as fast as a script with JAX and SciPy"
                        .formatted(mean(timings, "`auto`, s", "`auto`, s"), times(timings, "`auto`, s", "× JAX")),
                "their warm value and gradient, on one core | %s as fast as `jax.jit`"
                        .formatted(times(timings, "JAX, µs", "×")),
                "the same on 17 simple functions | %s times as fast as hand-written Java (%s without vectors), %s times as fast as C under `gcc -O3 -march=native`"
                        .formatted(
                                mean(timings, "× Java", "× Java"),
                                mean(timings, "× Java", "× Java, scalar"),
                                mean(timings, "× Java", "× C")),
                "a warm solve of six large constrained models | %s as fast as Ipopt"
                        .formatted(times(timings, "Ipopt's solve, ms", "×")),
                "a warm fit of 3 unknowns to 12 points | %s µs: %s times as slow as a hand-written loop"
                        .formatted(mean(timings, "by hand, µs", "µs"), mean(timings, "by hand, µs", "ratio")),
                "75 test functions at two sizes | `auto` solves all %s runs, with %s of CG_DESCENT 6.8's evaluations"
                        .formatted(
                                find(auto, "solves all # runs"),
                                find(auto, "needs # of the evaluations of CG_DESCENT")),
                "196 CUTEst problems with at most bounds | a minimum on %s (Ipopt: %s)"
                        .formatted(
                                find(auto, "reaches a minimum on #,"), find(auto, "with exact Hessians reaches # and")),
                "112 CUTEst problems with constraints | the best known minimum on %s (Ipopt: %s)"
                        .formatted(find(constraints, "| `auto` | # |"), find(constraints, "| Ipopt 3.11 | # |")),
                "NIST's nonlinear regressions | all %s fits right to %s digits, with no flag"
                        .formatted(find(auto, "all # fits"), find(auto, "at least # certified digits")));
        return rows.stream()
                .map(row -> row.startsWith("-") ? "|" + row + "|\n" : "| " + row + " |\n")
                .collect(Collectors.joining());
    }

    /** The number at the # of a phrase. */
    private static String find(String page, String phrase) {
        Matcher number = Pattern.compile(Pattern.quote(phrase).replace("#", "\\E([\\d.]+)\\Q"))
                .matcher(page.replace('\n', ' '));
        assertThat(number.find()).as(phrase).isTrue();
        return number.group(1);
    }

    private static String times(String page, String table, String heading) {
        List<Double> cells = column(page, table, heading);
        return "%s times (from %s to %s)"
                .formatted(
                        mean(page, table, heading),
                        twoDigits(Collections.min(cells)),
                        twoDigits(Collections.max(cells)));
    }

    /** The geometric mean is a table's last row. */
    private static String mean(String page, String table, String heading) {
        List<Double> cells = column(page, table, heading);
        return twoDigits(cells.get(cells.size() - 1));
    }

    /** The first column of this heading, in the first table that has the heading {@code table}. */
    private static List<Double> column(String page, String table, String heading) {
        List<List<String>> rows = page.lines()
                .dropWhile(line -> !line.contains("| " + table + " |"))
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> List.of(line.split(" *\\| *", -1)))
                .toList();
        return rows.stream()
                .skip(2)
                .map(row -> Double.valueOf(row.get(rows.get(0).indexOf(heading))))
                .toList();
    }

    private static String twoDigits(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(2)).toPlainString();
    }
}
