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
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Constraints and kinks through the command line. */
class ConstraintCommandsTest {
    private static final String DISC = """
            var x = 2
            var y = 2
            minimize x + y
            subject to disc: x^2 + y^2 <= 2
            subject to band[i in 1..2]: -5 <= x - i*y <= 5
            subject to y >= x - 9
            """;

    @TestFactory
    List<DynamicTest> everyCaseHolds() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/cases/constraints.jsonl"))) {
            JsonNode given = new ObjectMapper().readTree(line);
            tests.add(DynamicTest.dynamicTest(given.get("name").asText(), () -> solve(given)));
        }
        return tests;
    }

    private static void solve(JsonNode given) {
        List<Object> arguments = new ArrayList<>(List.of("solve", "-", "--json"));
        given.path("args").forEach(argument -> arguments.add(argument.asText()));
        Outcome outcome = Outcome.piping(given.get("source").asText(), arguments.toArray());
        if (given.has("refuse")) {
            given.get("refuse").forEach(words -> outcome.refused(words.asText()));
            return;
        }
        JsonNode found =
                outcome.exited(given.get("expect").has("status") ? 1 : 0).json();
        assertThat(found.has("warnings")).isFalse();
        assertHolds(found, given.get("expect"), 0);
    }

    /** A number that is expected to be 0 must be exactly that. */
    private static void assertHolds(JsonNode found, JsonNode expected, double part) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field -> assertHolds(
                            found.required(field.getKey()),
                            field.getValue(),
                            field.getKey().equals("f") ? 1e-8 : 1e-7));
        } else if (expected.isArray()) {
            assertThat(found).hasSameSizeAs(expected);
            IntStream.range(0, expected.size()).forEach(at -> assertHolds(found.get(at), expected.get(at), part));
        } else if (expected.isNumber()) {
            assertThat(found.doubleValue())
                    .isCloseTo(expected.doubleValue(), within(part * Math.abs(expected.doubleValue())));
        } else {
            assertThat(found).isEqualTo(expected);
        }
    }

    @Test
    void theReportListsTheActiveConstraintsAndTheFilesHoldTheViolation(@TempDir Path folder) throws IOException {
        Path trace = folder.resolve("trace.csv");
        Path table = folder.resolve("result.csv");
        Path plot = folder.resolve("plot.svg");
        assertThat(Outcome.piping(DISC, "solve", "-", "--trace", trace, "--output", table, "--plot", plot)
                        .succeeded()
                        .out())
                .containsSubsequence("violation", "active constraint", "disc", "<= 2", "-0.5")
                .doesNotContain("band");
        assertThat(Files.readAllLines(trace).get(0)).endsWith(",seconds,violation");
        assertThat(Files.readAllLines(trace).get(1)).startsWith("0,").endsWith(",6.0");
        assertThat(Files.readString(table)).contains("band[2],0.0,,,multiplier");
        assertThat(Files.readString(plot)).contains("Violation", "constraint");
    }

    @Test
    void aResultIsConfirmedWithoutAStep(@TempDir Path folder) {
        Path result = folder.resolve("result.json");
        Outcome.piping(DISC, "solve", "-", "--output", result).succeeded();
        JsonNode again = Outcome.piping(DISC, "solve", "-", "--start", result, "--json")
                .succeeded()
                .json();
        assertThat(again.get("iterations").asInt()).isZero();
        assertThat(again.at("/multipliers/disc").asDouble()).isCloseTo(-0.5, within(1e-9));
    }

    @Test
    void evalGivesTheValuesAndCheckTestsTheGradients() {
        JsonNode found = Outcome.piping(DISC, "eval", "-", "--json").succeeded().json();
        assertThat(found.get("constraints")).hasToString("{\"disc\":8.0,\"band\":[0.0,-2.0],\"line 6\":9.0}");
        assertThat(found.get("violation").asDouble()).isEqualTo(6);
        assertThat(Outcome.piping(DISC, "check", "-").succeeded().out())
                .contains("4 constraints, violation = 6", "on the constraints");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "eval", "check"})
    void aNanIsTracedToItsExpressionAndIndex(String command) {
        String model = "var x[1..3] = 1 subject to root[i in 1..3]: sqrt(x[i] + 1 - i) >= 1";
        assertThat(Outcome.piping(model, command, "-").out())
                .contains("`sqrt(x[i] + 1 - i)` got -1 at i = 3", "'root'");
    }

    @Test
    void aConflictIsNamed() {
        String model =
                "var x var y minimize x subject to a: x + y >= 3 subject to b: x + y <= 1 subject to fine: x == y";
        assertThat(Outcome.piping(model, "solve", "-").exited(1).out())
                .containsSubsequence("stalled (infeasible)", "a and b are in conflict", "violation      1", "missed by")
                .doesNotContain("fine");
    }
}
