package dev.thalweg.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.thalweg.machine.Digits;
import dev.thalweg.solve.Catalog;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The methods and their parts, for people and as JSON. */
public final class CatalogReport {
    private record Parts(String heading, String field, List<Catalog.Entry> entries) {}

    private CatalogReport() {}

    private static List<Parts> parts() {
        return List.of(
                new Parts("Line searches (--line-search)", "lineSearches", Catalog.lineSearches()),
                new Parts("Restart rules (--restart)", "restarts", Catalog.restarts()),
                new Parts("Stopping tests (--stop)", "stoppingTests", Catalog.stoppingTests()),
                new Parts("Preconditioners (--preconditioner)", "preconditioners", Catalog.preconditioners()));
    }

    public static void printAll(PrintWriter out) {
        Catalog.methods().stream()
                .collect(Collectors.groupingBy(Catalog.Method::family, LinkedHashMap::new, Collectors.toList()))
                .forEach((family, methods) -> {
                    out.println("Methods: " + family);
                    TextTable table =
                            new TextTable("<<<<<").row("name", "source", "line search", "restart", "defaults");
                    for (Catalog.Method method : methods) {
                        Catalog.Entry entry = method.entry();
                        table.row(entry.name(), entry.source(), search(method), method.restart(), defaults(entry));
                    }
                    table.print(out);
                    out.println();
                });
        for (Parts parts : parts()) {
            out.println(parts.heading());
            TextTable table = new TextTable("<<");
            for (Catalog.Entry entry : parts.entries()) {
                table.row(
                        entry.name(), entry.summary() + (entry.source().isEmpty() ? "" : " (" + entry.source() + ")"));
                if (!entry.parameters().isEmpty()) {
                    table.row("", "defaults: " + defaults(entry));
                }
            }
            table.print(out);
            out.println();
        }
        out.println("Set a parameter after a slash, as in --method lbfgs/memory=3 --line-search wolfe/sigma=0.1.");
        out.println("'thalweg methods NAME' gives a method's formula.");
    }

    public static void printDetails(List<Catalog.Method> methods, PrintWriter out) {
        for (Catalog.Method method : methods) {
            Catalog.Entry entry = method.entry();
            out.println(entry.name() + ": " + entry.summary());
            new TextTable("<<")
                    .row("family", method.family())
                    .row("source", entry.source().isEmpty() ? "none" : entry.source())
                    .row("line search", search(method))
                    .row("restart", method.restart())
                    .row("defaults", entry.parameters().isEmpty() ? "no parameters" : defaults(entry))
                    .print(out);
        }
    }

    private static String search(Catalog.Method method) {
        return method.lineSearch() + (method.accelerated() ? ", accelerated" : "");
    }

    private static String defaults(Catalog.Entry entry) {
        return entry.parameters().entrySet().stream()
                .map(parameter -> parameter.getKey() + "=" + Digits.significant(parameter.getValue(), 6))
                .collect(Collectors.joining(" "));
    }

    public static void printJson(List<Catalog.Method> methods, PrintWriter out) {
        Json.print(out, json -> {
            json.writeArrayFieldStart("methods");
            for (Catalog.Method method : methods) {
                startEntry(method.entry(), json);
                json.writeStringField("family", method.family());
                json.writeStringField("lineSearch", method.lineSearch());
                json.writeStringField("restart", method.restart());
                json.writeBooleanField("accelerated", method.accelerated());
                json.writeEndObject();
            }
            json.writeEndArray();
            for (Parts parts : parts()) {
                json.writeArrayFieldStart(parts.field());
                for (Catalog.Entry entry : parts.entries()) {
                    startEntry(entry, json);
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
        });
    }

    private static void startEntry(Catalog.Entry entry, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", entry.name());
        json.writeStringField("source", entry.source());
        json.writeStringField("summary", entry.summary());
        json.writeObjectFieldStart("parameters");
        for (Map.Entry<String, Double> parameter : entry.parameters().entrySet()) {
            Json.number(json, parameter.getKey(), parameter.getValue());
        }
        json.writeEndObject();
    }
}
