package dev.thalweg.cli.report;

import dev.thalweg.bench.Comparison;
import dev.thalweg.bench.Metric;
import dev.thalweg.bench.Profile;
import dev.thalweg.bench.RunRow;
import dev.thalweg.machine.Digits;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Benchmarks, profiles and comparisons as tables and as JSON. */
public final class BenchReports {
    private BenchReports() {}

    /** Sums up a benchmark, of whose runs {@code resumed} were in its file already. */
    public static void print(List<RunRow> runs, int resumed, Path file, PrintWriter out) {
        out.println(Digits.counted(runs.size(), "run") + " in " + file
                + (resumed > 0 ? ", " + Digits.grouped(resumed) + " of them kept from before" : ""));
        out.println();
        TextTable table = new TextTable("<>>>>>>")
                .row("method", "runs", "converged", "errors", "iterations", "evaluations", "time");
        runs.stream()
                .collect(Collectors.groupingBy(RunRow::method, LinkedHashMap::new, Collectors.toList()))
                .forEach((method, own) -> table.row(
                        method,
                        Digits.grouped(own.size()),
                        Digits.grouped(own.stream().filter(RunRow::converged).count()),
                        Digits.grouped(own.stream().filter(RunRow::isError).count()),
                        Digits.grouped(
                                own.stream().mapToLong(RunRow::iterations).sum()),
                        Digits.grouped(
                                own.stream().mapToLong(RunRow::evaluations).sum()),
                        Digits.duration(
                                own.stream().mapToDouble(RunRow::seconds).sum())));
        table.print(out);
    }

    public static void print(Profile profile, double largestRatio, PrintWriter out) {
        out.println(profile.title());
        if (profile.leftOut() > 0) {
            out.println(
                    "Left out: " + Digits.counted(profile.leftOut(), "problem") + " that not every method was run on");
        }
        out.println();
        TextTable table = new TextTable("<>>>>").row("method", "best", "within 2x", "within 4x", "solved");
        for (Profile.Curve curve : profile.ranked(largestRatio)) {
            table.row(
                    curve.method(),
                    Integer.toString(curve.within(1)),
                    Integer.toString(curve.within(2)),
                    Integer.toString(curve.within(4)),
                    Integer.toString(curve.ratios().size()));
        }
        table.print(out);
    }

    public static void printJson(Profile profile, PrintWriter out) {
        Json.print(out, json -> {
            json.writeStringField("metric", profile.metric().toString());
            json.writeNumberField("problems", profile.problems());
            json.writeNumberField("leftOut", profile.leftOut());
            json.writeObjectFieldStart("ratios");
            for (Profile.Curve curve : profile.curves()) {
                json.writeArrayFieldStart(curve.method());
                for (double ratio : curve.ratios()) {
                    Json.number(json, ratio);
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        });
    }

    public static void print(Comparison comparison, PrintWriter out) {
        out.println(comparison.first() + " against " + comparison.second() + ", on the "
                + comparison.pairs().size() + " of " + Digits.counted(comparison.problems(), "problem")
                + " where their minima differ by less than 1e-3");
        out.println();
        TextTable table = new TextTable("<>>>").row("", "better", "worse", "equal");
        for (Metric metric : Metric.values()) {
            Comparison.Tally tally = comparison.tally(metric);
            table.row(
                    metric.toString(),
                    Integer.toString(tally.better()),
                    Integer.toString(tally.worse()),
                    Integer.toString(tally.equal()));
        }
        table.print(out);
        if (comparison.unconverged() > 0) {
            out.println();
            out.println("In " + comparison.unconverged()
                    + " of these a run did not converge. --converged-only leaves them out.");
        }
    }

    public static void printJson(Comparison comparison, PrintWriter out) {
        Json.print(out, json -> {
            json.writeStringField("first", comparison.first());
            json.writeStringField("second", comparison.second());
            json.writeNumberField("problems", comparison.problems());
            json.writeNumberField("compared", comparison.pairs().size());
            json.writeNumberField("unconverged", comparison.unconverged());
            for (Metric metric : Metric.values()) {
                Comparison.Tally tally = comparison.tally(metric);
                json.writeObjectFieldStart(metric.toString());
                json.writeNumberField("better", tally.better());
                json.writeNumberField("worse", tally.worse());
                json.writeNumberField("equal", tally.equal());
                json.writeEndObject();
            }
        });
    }
}
