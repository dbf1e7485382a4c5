package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The cases on tables and on statistics, through the command line. */
class FitCasesTest {
    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> everyLineHolds() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String file : List.of("tables.jsonl", "statistics.jsonl")) {
            for (String line : Files.readAllLines(Path.of("src/test/resources/reference/cases", file))) {
                JsonNode given = new ObjectMapper().readTree(line);
                tests.add(DynamicTest.dynamicTest(given.get("name").asText(), () -> solve(given)));
            }
        }
        return tests;
    }

    private void solve(JsonNode given) throws IOException {
        for (Map.Entry<String, JsonNode> file : given.path("files").properties()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue().asText());
        }
        List<Object> arguments = new ArrayList<>(List.of(
                "solve",
                Files.writeString(folder.resolve("m.opt"), given.get("source").asText()),
                "--json"));
        given.path("args").forEach(argument -> arguments.add(argument.asText()));
        Outcome outcome = Outcome.of(arguments.toArray());
        if (given.has("refuse")) {
            given.get("refuse").forEach(words -> outcome.refused(words.asText()));
        } else {
            assertThat(outcome.succeeded().json().has("warnings"))
                    .as(outcome.out())
                    .isFalse();
            assertHolds(given.get("expect"), outcome.json(), "");
        }
    }

    private static void assertHolds(JsonNode wanted, JsonNode found, String path) {
        if (wanted.isNumber()) {
            double tolerance = (path.equals("/f") ? 1e-6 : 1e-4) * Math.abs(wanted.asDouble());
            assertThat(found.at(path).asDouble(Double.NaN)).as(path).isCloseTo(wanted.asDouble(), within(tolerance));
        }
        wanted.properties().forEach(field -> assertHolds(field.getValue(), found, path + "/" + field.getKey()));
        for (int index = 0; wanted.isArray() && index < wanted.size(); index++) {
            assertHolds(wanted.get(index), found, path + "/" + index);
        }
    }
}
