package dev.thalweg.cli.report;

import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.output.CsvCells;
import java.io.IOException;
import java.io.Writer;

/** A solve's unknowns, lets and multipliers as a table with a row for each element. A cell that doesn't apply is empty. */
public final class SolveCsv {
    private SolveCsv() {}

    public static void write(Answer answer, Writer out) throws IOException {
        out.write("name,value,standard_error,bound,kind\n");
        Answer.Errors errors = answer.errors();
        for (Values unknown : answer.unknowns()) {
            for (int at = 0; at < unknown.variable().size(); at++) {
                double error = errors == null
                        ? Double.NaN
                        : unknown.in(errors.values()).get(at);
                String errorCell = Double.isNaN(error) ? "" : Double.toString(error);
                out.write(element(unknown, at) + "," + errorCell + "," + answer.bound(unknown, at) + ",var\n");
            }
        }
        for (Values let : answer.lets()) {
            for (int at = 0; at < let.variable().size(); at++) {
                out.write(element(let, at) + ",,,let\n");
            }
        }
        double[] multipliers = answer.result().multipliers();
        for (ConstraintFamily family : answer.constraints().families()) {
            for (int at = 0; at < family.size(); at++) {
                double multiplier = multipliers[family.offset() + at];
                out.write(CsvCells.text(family.instanceName(at)) + "," + (Double.isNaN(multiplier) ? "" : multiplier)
                        + ",,,multiplier\n");
            }
        }
    }

    private static String element(Values values, int position) {
        return CsvCells.text(values.variable().elementName(position)) + "," + values.get(position);
    }
}
