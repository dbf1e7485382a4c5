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
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every line of the hard cases, through the command line. */
class HardCasesCommandTest {
    @TestFactory
    List<DynamicTest> everyLineHolds() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/hard-cases.jsonl"))) {
            JsonNode hard = new ObjectMapper().readTree(line);
            String name = hard.get("name").asText();
            String source = hard.get("source").asText();
            if (hard.has("eval")) {
                for (String mode : List.of("reverse", "forward", "symbolic")) {
                    tests.add(DynamicTest.dynamicTest(name + ", " + mode, () -> eval(source, mode, hard.get("eval"))));
                }
            } else if (hard.has("solve")) {
                List<String> methods = texts(hard.at("/solve/methods"));
                methods.add("auto");
                for (String method : methods) {
                    tests.add(DynamicTest.dynamicTest(
                            name + ", " + method, () -> solve(source, method, hard.get("solve"))));
                }
            } else {
                String[] words = texts(hard.get("refuse")).toArray(String[]::new);
                for (String command : List.of("solve", "eval", "check")) {
                    tests.add(DynamicTest.dynamicTest(
                            name + ", " + command,
                            () -> Outcome.piping(source, command, "-").refused(words)));
                }
            }
        }
        return tests;
    }

    private static void eval(String source, String mode, JsonNode expected) {
        JsonNode found = Outcome.piping(source, "eval", "-", "--ad", mode, "--json")
                .succeeded()
                .json();
        assertClose(found.get("f"), expected.get("f"), 1e-13, 0);
        assertClose(found.get("gradient"), expected.get("gradient"), 1e-13, 0);
    }

    private static void solve(String source, String method, JsonNode expected) {
        List<String> arguments = new ArrayList<>(List.of("solve", "-", "--json", "--method", method));
        arguments.addAll(texts(expected.path("args")));
        String status = expected.path("status").asText("converged");
        JsonNode found = Outcome.piping(source, arguments.toArray())
                .exited(status.equals("converged") ? 0 : 1)
                .json();
        assertThat(found.get("status").asText()).isEqualTo(status);
        if (expected.has("x")) {
            assertClose(found.get("variables"), expected.get("x"), 1e-5, 1e-6);
        }
        if (expected.has("f")) {
            assertClose(found.get("f"), expected.get("f"), 1e-9, 0);
        }
    }

    private static void assertClose(JsonNode found, JsonNode expected, double relative, double absolute) {
        double[] numbers = Outcome.flat(found);
        double[] wanted = Outcome.flat(expected);
        assertThat(numbers).hasSameSizeAs(wanted);
        for (int at = 0; at < wanted.length; at++) {
            assertThat(numbers[at]).isCloseTo(wanted[at], within(relative * Math.abs(wanted[at]) + absolute));
        }
    }

    private static List<String> texts(JsonNode list) {
        List<String> texts = new ArrayList<>();
        list.forEach(text -> texts.add(text.asText()));
        return texts;
    }
}
