package dev.thalweg.cli.report;

import dev.thalweg.machine.Digits;
import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.output.CsvCells;
import dev.thalweg.solve.Minimum;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A solve's result as a table with a row for each number, whose kind a column names. A cell that doesn't apply is
 * empty. The columns of the intervals come last, and only with standard errors.
 */
public final class SolveCsv {
    private final Writer out;
    private final @Nullable Errors errors;

    private SolveCsv(Writer out, @Nullable Errors errors) {
        this.out = out;
        this.errors = errors;
    }

    public static void write(Answer answer, Writer out) throws IOException {
        Errors errors = answer.errors();
        SolveCsv table = new SolveCsv(out, errors);
        out.write("name,value,standard_error,bound,kind" + (errors == null ? "\n" : ",low,high\n"));
        for (Values unknown : answer.unknowns()) {
            for (int at = 0; at < unknown.variable().size(); at++) {
                table.element(
                        unknown,
                        at,
                        errors == null ? Double.NaN : errors.ofUnknown(unknown, at),
                        answer.bound(unknown, at),
                        "var");
            }
        }
        for (Values let : answer.lets()) {
            for (int at = 0; at < let.variable().size(); at++) {
                table.element(let, at, errors == null ? Double.NaN : errors.ofLet(let, at), "", "let");
            }
        }
        double[] multipliers = answer.result().multipliers();
        for (ConstraintFamily family : answer.constraints().families()) {
            for (int at = 0; at < family.size(); at++) {
                table.figure(family.instanceName(at), cell(multipliers[family.offset() + at]), "multiplier");
            }
        }
        if (errors != null) {
            table.statistics(answer, errors);
        }
        for (Minimum minimum : answer.result().minima()) {
            table.figure(Digits.counted(minimum.count(), "start"), cell(minimum.value()), "minimum");
        }
    }

    private void statistics(Answer answer, Errors known) throws IOException {
        for (Errors.Figure figure : known.figures()) {
            figure("fit." + figure.field(), Digits.inFull(figure.value()), "fit");
        }
        double[][] correlations = known.correlations();
        List<String> names = correlations.length == 0 ? List.of() : answer.names();
        for (int row = 0; row < correlations.length; row++) {
            for (int column = row + 1; column < correlations.length; column++) {
                figure(names.get(row) + " ~ " + names.get(column), cell(correlations[row][column]), "correlation");
            }
        }
    }

    private void element(Values values, int position, double error, String bound, String kind) throws IOException {
        double value = values.get(position);
        double[] interval = errors == null ? new double[0] : errors.interval(value, error);
        out.write(CsvCells.text(values.variable().elementName(position)) + "," + value + "," + cell(error) + "," + bound
                + "," + kind
                + Arrays.stream(interval).mapToObj(end -> "," + cell(end)).collect(Collectors.joining()) + "\n");
    }

    private void figure(String name, String value, String kind) throws IOException {
        out.write(CsvCells.text(name) + "," + value + ",,," + kind + (errors == null ? "\n" : ",,\n"));
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }
}
