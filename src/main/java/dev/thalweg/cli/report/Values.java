package dev.thalweg.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The numbers of one unknown or let, which stand in a larger array from {@code offset} on. */
@SuppressWarnings("ArrayRecordComponent") // A view, so that a large point is never copied.
public record Values(Variable variable, double[] numbers, int offset) {
    /** Splits an array that has a number for each of a problem's unknowns. */
    public static List<Values> of(Problem problem, double[] numbers) {
        List<Values> parts = new ArrayList<>();
        int offset = 0;
        for (Variable unknown : problem.unknowns()) {
            parts.add(new Values(unknown, numbers, offset));
            offset += unknown.size();
        }
        return parts;
    }

    double get(int position) {
        return numbers[offset + position];
    }

    /** The same elements of another array of the same layout. */
    Values in(double[] others) {
        return new Values(variable, others, offset);
    }

    /** Writes what stands for one element. */
    interface Leaf {
        void write(JsonGenerator json, Values values, int position) throws IOException;
    }

    static void write(JsonGenerator json, String field, List<Values> all) throws IOException {
        write(json, field, all, (same, values, position) -> Json.number(json, values.get(position)));
    }

    /** Writes a field that holds an object by name. An array nests by dimension: a list, or for levels an object. */
    static void write(JsonGenerator json, String field, List<Values> all, Leaf leaf) throws IOException {
        json.writeObjectFieldStart(field);
        for (Values values : all) {
            json.writeFieldName(values.variable.name());
            values.write(json, 0, 0, leaf);
        }
        json.writeEndObject();
    }

    private int write(JsonGenerator json, int dimension, int position, Leaf leaf) throws IOException {
        if (dimension == variable.rank()) {
            leaf.write(json, this, position);
            return position + 1;
        }
        int next = position;
        if (variable.labels(dimension).isEmpty()) {
            json.writeStartArray();
            for (int index = 0; index < variable.length(dimension); index++) {
                next = write(json, dimension + 1, next, leaf);
            }
            json.writeEndArray();
        } else {
            json.writeStartObject();
            for (String label : variable.labels(dimension)) {
                json.writeFieldName(label);
                next = write(json, dimension + 1, next, leaf);
            }
            json.writeEndObject();
        }
        return next;
    }
}
