package dev.thalweg.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.thalweg.machine.Digits;
import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.model.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;

/** A problem's constraints with their values at a point. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConstraintValues(List<ConstraintFamily> families, double[] values) {
    private static final int MOST_INSTANCES = 10;
    private static final int MOST_FAMILIES = 40;

    /** Which instances a table shows, and its last cell for each. */
    interface Column {
        /** The number for an instance, or empty to leave it out. {@code position} counts those of all families. */
        OptionalDouble cell(ConstraintFamily family, int instance, int position);
    }

    public static ConstraintValues at(Problem problem, double[] point) {
        return new ConstraintValues(problem.constraints(), problem.constraintValues(point));
    }

    boolean isEmpty() {
        return families.isEmpty();
    }

    /** The most by which one is missed. */
    double violation() {
        double violation = 0;
        for (ConstraintFamily family : families) {
            for (int instance = 0; instance < family.size(); instance++) {
                violation = Math.max(violation, family.violation(instance, values[family.offset() + instance]));
            }
        }
        return violation;
    }

    /** Prints a table after an empty line, unless it has no row. Returns whether anything was left out. */
    boolean print(String heading, String lastHeading, int digits, Column column, PrintWriter out) {
        TextTable table = new TextTable("<.<.").row(heading, "value", "must be", lastHeading);
        int shownFamilies = 0;
        boolean shortened = false;
        for (ConstraintFamily family : families) {
            int count = 0;
            for (int instance = 0; instance < family.size(); instance++) {
                int position = family.offset() + instance;
                OptionalDouble cell = column.cell(family, instance, position);
                if (cell.isPresent() && ++count <= MOST_INSTANCES && shownFamilies < MOST_FAMILIES) {
                    table.row(
                            family.instanceName(instance),
                            Digits.significant(values[position], digits),
                            sides(family, instance, digits),
                            Digits.significant(cell.getAsDouble(), digits));
                }
            }
            if (count > MOST_INSTANCES && shownFamilies < MOST_FAMILIES) {
                table.line("... " + Digits.grouped(count - MOST_INSTANCES) + " more");
                shortened = true;
            }
            shownFamilies += count > 0 ? 1 : 0;
        }
        if (shownFamilies > MOST_FAMILIES) {
            table.line("... " + Digits.counted(shownFamilies - MOST_FAMILIES, "more constraint"));
        }
        if (shownFamilies > 0) {
            out.println();
            table.print(out);
        }
        return shortened || shownFamilies > MOST_FAMILIES;
    }

    private static String sides(ConstraintFamily family, int instance, int digits) {
        String lower = Digits.significant(family.lower(instance), digits);
        String upper = Digits.significant(family.upper(instance), digits);
        if (family.lower(instance) == family.upper(instance)) {
            return "== " + lower;
        }
        return Double.isInfinite(family.lower(instance))
                ? "<= " + upper
                : Double.isInfinite(family.upper(instance)) ? ">= " + lower : "in [" + lower + ", " + upper + "]";
    }

    /** Writes a field that holds an object by name: a number for a single constraint, and a flat list for a family. */
    static void write(JsonGenerator json, String field, List<ConstraintFamily> families, double[] numbers)
            throws IOException {
        json.writeObjectFieldStart(field);
        for (ConstraintFamily family : families) {
            if (family.rank() == 0) {
                Json.number(json, family.name(), numbers[family.offset()]);
                continue;
            }
            json.writeArrayFieldStart(family.name());
            for (int instance = 0; instance < family.size(); instance++) {
                Json.number(json, numbers[family.offset() + instance]);
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }
}
