package dev.thalweg.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.thalweg.machine.Digits;
import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A solve's result as JSON, for {@code --json} and {@code --output} alike. */
public final class SolveJson {
    private record Figures(double value, double gradientNorm, long iterations, long evaluations, long hessians) {}

    private SolveJson() {}

    public static void print(Answer answer, Writer out) {
        Result result = answer.result();
        Figures figures = new Figures(
                result.value(),
                result.gradientNorm(),
                result.iterations(),
                result.evaluations(),
                result.hessianEvaluations());
        Json.print(out, json -> {
            writeSummary(json, result.status(), answer.message(), result.method(), figures, result.seconds());
            if (result.reason().isPresent()) {
                json.writeStringField("reason", result.reason().get());
            }
            Json.textsIfAny(json, "warnings", answer.warnings());
            Values.write(json, "variables", answer.unknowns());
            if (!answer.constraints().isEmpty()) {
                Json.number(json, "violation", result.violation());
                List<ConstraintFamily> named = answer.constraints().families().stream()
                        .filter(ConstraintFamily::isNamed)
                        .toList();
                ConstraintValues.write(json, "multipliers", named, result.multipliers());
            }
            Errors errors = answer.errors();
            if (errors != null) {
                writeErrors(json, answer, errors);
            }
            if (answer.starts() > 1) {
                writeMinima(json, result.minima());
            }
            if (answer.onBounds() > 0) {
                writeBounds(json, answer);
            }
            if (!answer.lets().isEmpty()) {
                Values.write(json, "lets", answer.lets());
            }
            Json.textsIfAny(json, "notes", answer.notes());
            Json.diagnostic(json, answer.diagnostic());
        });
    }

    /** For a solve that was stopped before its problem was ready. */
    public static void printWithoutPoint(Status status, String message, String method, double seconds, Writer out) {
        Json.print(out, json -> {
            writeSummary(json, status, message, method, new Figures(Double.NaN, Double.NaN, 0, 0, 0), seconds);
            Values.write(json, "variables", List.of());
        });
    }

    private static void writeSummary(
            JsonGenerator json, Status status, String message, String method, Figures figures, double seconds)
            throws IOException {
        json.writeStringField("status", status.label());
        json.writeBooleanField("converged", status == Status.CONVERGED);
        json.writeStringField("message", message);
        json.writeStringField("method", method);
        Json.number(json, "f", figures.value());
        Json.number(json, "gradientNorm", figures.gradientNorm());
        json.writeNumberField("iterations", figures.iterations());
        json.writeNumberField("evaluations", figures.evaluations());
        json.writeNumberField("hessianEvaluations", figures.hessians());
        Json.number(json, "seconds", seconds);
    }

    private static void writeErrors(JsonGenerator json, Answer answer, Errors errors) throws IOException {
        Values.write(
                json,
                "standardErrors",
                answer.unknowns().stream()
                        .map(unknown -> unknown.in(errors.values()))
                        .toList());
        json.writeStringField("standardErrorBasis", errors.uncertainty().basisName());
        Json.texts(json, "undetermined", errors.uncertainty().undetermined());
        Values.write(
                json,
                "intervals",
                answer.unknowns(),
                (same, unknown, at) ->
                        Json.numbers(json, errors.interval(unknown.get(at), errors.ofUnknown(unknown, at))));
        double[][] correlations = errors.correlations();
        if (correlations.length > 0) {
            json.writeArrayFieldStart("correlations");
            for (double[] row : correlations) {
                Json.numbers(json, row);
            }
            json.writeEndArray();
        }
        if (!errors.ofLets().isEmpty()) {
            Values.write(json, "letErrors", errors.ofLets());
        }
        json.writeObjectFieldStart("fit");
        for (Errors.Figure figure : errors.figures()) {
            json.writeFieldName(figure.field());
            json.writeNumber(Digits.inFull(figure.value()));
        }
        json.writeEndObject();
    }

    private static void writeMinima(JsonGenerator json, List<Minimum> minima) throws IOException {
        json.writeArrayFieldStart("minima");
        for (Minimum minimum : minima) {
            json.writeStartObject();
            Json.number(json, "f", minimum.value());
            json.writeNumberField("count", minimum.count());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeBounds(JsonGenerator json, Answer answer) throws IOException {
        json.writeObjectFieldStart("onBounds");
        for (Values unknown : answer.unknowns()) {
            for (int position = 0; position < unknown.variable().size(); position++) {
                String bound = answer.bound(unknown, position);
                if (!bound.isEmpty()) {
                    json.writeStringField(unknown.variable().elementName(position), bound);
                }
            }
        }
        json.writeEndObject();
    }
}
