package dev.thalweg.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.Json;
import dev.thalweg.cli.report.Values;
import dev.thalweg.machine.Printable;
import dev.thalweg.machine.Spelling;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the point of a result file. It must give exactly the problem's unknowns, in their shapes. */
public final class PointFile {
    private final JsonParser json;
    private final double[] point;
    private final Map<String, Values> missing = new LinkedHashMap<>();

    private PointFile(JsonParser json, Problem problem) {
        this.json = json;
        this.point = new double[problem.dimension()];
        for (Values unknown : Values.of(problem, point)) {
            missing.put(unknown.variable().name(), unknown);
        }
    }

    public static double[] read(Path file, Problem problem, Console console) {
        return parse(file, UserFiles.read(file, console), problem);
    }

    static double[] parse(Path file, byte[] content, Problem problem) {
        try (JsonParser json = new JsonFactory().createParser(content)) {
            return new PointFile(json, problem).result();
        } catch (JsonProcessingException broken) {
            JsonLocation place = broken.getLocation();
            throw new BadInput(UserFiles.name(file) + " is not a result in JSON, as --output FILE.json writes"
                    + (place == null
                            ? ""
                            : ": it breaks at line " + place.getLineNr() + ", column " + place.getColumnNr()));
        } catch (IOException mismatch) {
            throw new BadInput("cannot take the point from " + UserFiles.name(file) + ": " + mismatch.getMessage());
        }
    }

    private double[] result() throws IOException {
        boolean found = false;
        boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
        while (isObject && json.nextToken() == JsonToken.FIELD_NAME) {
            String field = json.currentName();
            JsonToken value = json.nextToken();
            if (field.equals("format") && json.getValueAsInt() != Json.FORMAT) {
                throw new IOException("it has format " + json.getText() + ", and this version of Thalweg reads format "
                        + Json.FORMAT);
            }
            if (field.equals("variables") && value == JsonToken.START_OBJECT) {
                variables();
                found = true;
            } else {
                json.skipChildren();
            }
        }
        if (!found) {
            throw new IOException("it has no \"variables\" object, as in {\"variables\": {\"x\": [1, 2]}}");
        }
        if (!missing.isEmpty()) {
            throw new IOException(
                    "it has no value for '" + missing.keySet().iterator().next() + "'");
        }
        return point;
    }

    private void variables() throws IOException {
        Map<String, Values> declared = new LinkedHashMap<>(missing);
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            Values unknown = declared.get(name);
            if (unknown == null) {
                throw new IOException("it has '" + name + "', which is not an unknown of the model"
                        + Spelling.suggestion(name, declared.keySet()));
            }
            missing.remove(name);
            json.nextToken();
            elements(unknown, 0, 0);
        }
    }

    /** Reads the list or number at the current token into the elements from {@code position} on; returns the next. */
    private int elements(Values unknown, int dimension, int position) throws IOException {
        Variable variable = unknown.variable();
        if (dimension < variable.rank() && !variable.labels(dimension).isEmpty()) {
            return levels(unknown, dimension, position);
        }
        boolean isList = json.currentToken() == JsonToken.START_ARRAY;
        if (isList != (dimension < variable.rank())) {
            throw new IOException("it has " + (isList ? "a list" : json.getText()) + " where the model's " + variable
                    + " needs " + (isList ? "a number" : "a list"));
        }
        if (!isList) {
            if (!json.currentToken().isNumeric() || !Double.isFinite(Double.parseDouble(json.getText()))) {
                throw new IOException(
                        variable.elementName(position) + " is " + json.getText() + ", which is not a finite number");
            }
            point[unknown.offset() + position] = Double.parseDouble(json.getText());
            return position + 1;
        }
        int next = position;
        long count = 0;
        for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
            if (count < variable.length(dimension)) {
                next = elements(unknown, dimension + 1, next);
            } else {
                json.skipChildren();
            }
        }
        if (count != variable.length(dimension)) {
            throw new IOException("it has a list of " + count + " where the model's " + variable + " needs "
                    + variable.length(dimension) + ". Was it solved with another --param?");
        }
        return next;
    }

    /** As {@link #elements}, for an object by label. Another file may have had its levels in another order. */
    private int levels(Values unknown, int dimension, int position) throws IOException {
        Variable variable = unknown.variable();
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new IOException(
                    "it has no object by label, where the model's '" + variable.name() + "' runs over levels");
        }
        Map<String, Integer> wanted = new LinkedHashMap<>();
        variable.labels(dimension).forEach(label -> wanted.put(label, wanted.size()));
        int stride = IntStream.range(dimension + 1, variable.rank())
                .map(variable::length)
                .reduce(1, Math::multiplyExact);
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            Integer index = wanted.remove(json.currentName());
            if (index == null) {
                throw new IOException("it has the level " + Printable.quoted(json.currentName()) + " of '"
                        + variable.name() + "', which the model lacks");
            }
            json.nextToken();
            elements(unknown, dimension + 1, position + index * stride);
        }
        if (!wanted.isEmpty()) {
            throw new IOException("it lacks the level "
                    + Printable.quoted(wanted.keySet().iterator().next()) + " of '" + variable.name() + "'");
        }
        return position + variable.length(dimension) * stride;
    }
}
