package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import dev.thalweg.solve.Result;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A solve's result for people. */
public final class SolveReport {
    private static final int OBJECTIVE_DIGITS = 10;
    private static final int UNKNOWN_DIGITS = 7;

    private static final int WIDTH = 100;
    private static final double SHARE_OF_VIOLATION = 1e-3;

    private SolveReport() {}

    /**
     * Prints the whole report.
     *
     * @param output the file that has the whole result, if there is one */
    public static void print(String title, Answer answer, @Nullable Path output, PrintWriter out) {
        Result result = answer.result();
        int warnings = answer.warnings().size();
        String qualifier = result.reason()
                .map(reason -> " (" + reason + ")")
                .orElse(warnings == 0 ? "" : ", with " + Digits.counted(warnings, "warning"));
        printHeadline(title, result.status().label() + qualifier, result.message(), out);
        answer.warnings().forEach(warning -> printParagraph("Warning: " + warning, out));
        if (answer.diagnostic() != null) {
            out.println();
            out.println(answer.diagnostic().toString().stripTrailing());
        }
        if (!result.converged()) {
            printParagraph("What to try: " + Advice.after(result, answer.starts(), output), out);
        }
        out.println();
        printFigures(answer, out);
        boolean shortened = printUnknowns(answer, out);
        shortened |= printConstraints(answer, out);
        shortened |= printLets(answer, out);
        Errors errors = answer.errors();
        if (errors != null) {
            StatisticsReport.print(answer, errors, out);
        }
        if (answer.starts() > 1) {
            StatisticsReport.printMinima(answer, out);
        }
        StringBuilder remarks = remarks(answer);
        if (shortened && output == null) {
            remarks.append("--output or --json gives every element.\n");
        }
        if (!remarks.isEmpty()) {
            out.println();
            remarks.toString().lines().forEach(out::println);
        }
    }

    public static void printHeadline(String title, String status, String message, PrintWriter out) {
        out.println(title + ": " + status);
        out.println("  " + message);
    }

    /** After an empty line, and broken between words. */
    private static void printParagraph(String text, PrintWriter out) {
        out.println();
        StringBuilder line = new StringBuilder(" ");
        for (String word : text.split(" ", -1)) {
            if (line.length() + word.length() >= WIDTH) {
                out.println(line);
                line = new StringBuilder(" ");
            }
            line.append(' ').append(word);
        }
        out.println(line);
    }

    private static void printFigures(Answer answer, PrintWriter out) {
        Result result = answer.result();
        String hessians = result.hessianEvaluations() == 0
                ? ""
                : ", and " + Digits.grouped(result.hessianEvaluations()) + " of the Hessian";
        TextTable table = new TextTable("<<")
                .row(
                        !result.converged() ? "best value" : answer.maximizes() ? "maximum" : "minimum",
                        Digits.significant(result.value(), OBJECTIVE_DIGITS));
        if (!answer.constraints().isEmpty()) {
            table.row("violation", Digits.significant(result.violation(), 2));
        }
        table.row("gradient norm", Digits.significant(result.gradientNorm(), 2))
                .row("method", result.method())
                .row("iterations", Digits.grouped(result.iterations()))
                .row("evaluations", Digits.grouped(result.evaluations()) + hessians)
                .row("time", Digits.duration(result.seconds()))
                .print(out);
    }

    private static boolean printUnknowns(Answer answer, PrintWriter out) {
        Errors errors = answer.errors();
        return printElements("unknown", answer.unknowns(), errors, out, (unknown, at) -> {
            String bound = answer.bound(unknown, at);
            List<String> cells =
                    cells(unknown.get(at), errors, errors == null ? Double.NaN : errors.ofUnknown(unknown, at));
            cells.add(bound.isEmpty() || bound.equals("fixed") ? bound : "at its " + bound + " bound");
            return cells;
        });
    }

    private static boolean printLets(Answer answer, PrintWriter out) {
        Errors errors = answer.errors();
        return printElements(
                "let",
                answer.lets(),
                errors,
                out,
                (let, at) -> cells(let.get(at), errors, errors == null ? Double.NaN : errors.ofLet(let, at)));
    }

    private static List<String> cells(double value, @Nullable Errors errors, double error) {
        List<String> cells = new ArrayList<>(List.of(Digits.significant(value, UNKNOWN_DIGITS)));
        cells.addAll(StatisticsReport.cells(errors, value, error));
        return cells;
    }

    private static boolean printElements(
            String kind, List<Values> all, @Nullable Errors errors, PrintWriter out, Listing.Cells cells) {
        TextTable table = new TextTable("<...<")
                .row(kind, "value", errors == null ? "" : "standard error", errors == null ? "" : "95% interval");
        boolean shortened = Listing.add(all, table, cells);
        if (!all.isEmpty()) {
            out.println();
            table.print(out);
        }
        return shortened;
    }

    /** The active ones; or, if the solve ended without multipliers, those that are missed the most. */
    private static boolean printConstraints(Answer answer, PrintWriter out) {
        ConstraintValues constraints = answer.constraints();
        double[] multipliers = answer.result().multipliers();
        if (Arrays.stream(multipliers).noneMatch(Double::isNaN)) {
            return constraints.print(
                    "active constraint",
                    "multiplier",
                    UNKNOWN_DIGITS,
                    (family, instance, position) ->
                            multipliers[position] != 0 || family.lower(instance) == family.upper(instance)
                                    ? OptionalDouble.of(multipliers[position])
                                    : OptionalDouble.empty(),
                    out);
        }
        double least = SHARE_OF_VIOLATION * constraints.violation();
        constraints.print(
                "constraint",
                "missed by",
                UNKNOWN_DIGITS,
                (family, instance, position) -> {
                    double violation = family.violation(instance, constraints.values()[position]);
                    return violation == 0 || violation < least ? OptionalDouble.empty() : OptionalDouble.of(violation);
                },
                out);
        return false;
    }

    private static StringBuilder remarks(Answer answer) {
        StringBuilder remarks = new StringBuilder();
        int onBounds = answer.onBounds();
        if (onBounds > 0) {
            remarks.append(Digits.counted(onBounds, "unknown") + " ended on a bound.\n");
        }
        Errors errors = answer.errors();
        if (errors != null) {
            StatisticsReport.remarks(errors.uncertainty()).stream()
                    .filter(remark -> !answer.notes().contains(remark))
                    .forEach(remark -> remarks.append(remark).append('\n'));
        }
        for (String note : answer.notes()) {
            remarks.append(note).append('\n');
        }
        return remarks;
    }
}
