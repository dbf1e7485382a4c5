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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves that end, or seem to end, short of a minimum, through the command line. */
class VerdictCasesTest {
    @TestFactory
    List<DynamicTest> everyLineHolds() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/cases/verdicts.jsonl"))) {
            JsonNode given = new ObjectMapper().readTree(line);
            tests.add(DynamicTest.dynamicTest(given.get("name").asText(), () -> solve(given)));
        }
        return tests;
    }

    private static void solve(JsonNode given) {
        Outcome outcome = Outcome.piping(given.get("source").asText(), "solve", "-", "--json");
        JsonNode found = outcome.json();
        boolean converged = found.get("converged").asBoolean();
        outcome.exited(converged ? 0 : 1);
        assertThat(found.get("iterations").asInt()).isLessThan(5000);
        if (given.has("orFlagged") && (!converged || found.has("warnings"))) {
            assertThat(found.has("reason")).isEqualTo(!converged);
            return;
        }
        assertThat(converged && !found.has("warnings") && given.has("expect"))
                .as(outcome.out())
                .isTrue();
        double value = given.at("/expect/f").asDouble();
        assertThat(found.get("f").asDouble()).isCloseTo(value, within(value == 0 ? 1e-15 : 1e-6 * Math.abs(value)));
        for (Map.Entry<String, JsonNode> unknown : given.at("/expect/variables").properties()) {
            double[] wanted = Outcome.flat(unknown.getValue());
            double[] numbers = Outcome.flat(found.get("variables").get(unknown.getKey()));
            for (int at = 0; at < wanted.length; at++) {
                assertThat(numbers[at]).isCloseTo(wanted[at], within(1e-4 * Math.abs(wanted[at])));
            }
        }
    }

    @Test
    void aWarningStandsAtTheTopOfTheReportAndNamesItsUnknowns() {
        String separated = "var a var b maximize sum((k > 3)*(a + b*k) - softplus(a + b*k) for k in 1..6)";
        assertThat(Outcome.piping(separated, "solve", "-").succeeded().out())
                .containsSubsequence("converged, with 1 warning", "Warning:", "a and b drift", "gradient norm");
        assertThat(Outcome.piping(separated, "solve", "-", "--json")
                        .json()
                        .at("/warnings/0")
                        .asText())
                .contains("a and b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var mu maximize exp(-(mu - 1000)^2)                    | flat      | peak's position
        var x = 1 minimize -log(x)                             | diverging | bound or penalize
        var x = 2 minimize sqrt(x - 1) + x                     | kink      | edge of a function's domain
        """)
    void aStallComesWithItsReasonAndAdviceThatFits(String source, String reason, String advice) {
        assertThat(Outcome.piping(source, "solve", "-").exited(1).out().replaceAll("\\s+", " "))
                .containsSubsequence("stalled (" + reason + ")", "What to try:", advice, "gradient norm");
        JsonNode json = Outcome.piping(source, "solve", "-", "--json").json();
        assertThat(json.get("reason").asText()).isEqualTo(reason);
        assertThat(json.has("warnings")).isFalse();
    }
}
