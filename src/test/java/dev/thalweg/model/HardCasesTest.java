package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.solve.Solver;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardCasesTest {
    private static Stream<JsonNode> cases(String kind) throws IOException {
        List<JsonNode> lines = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(new File("src/test/resources/reference/hard-cases.jsonl"))
                .readAll();
        return lines.stream().filter(line -> line.has(kind));
    }

    private static Model model(JsonNode line) {
        return Model.parse(line.get("source").asText());
    }

    private static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    @TestFactory
    Stream<DynamicTest> evaluates() throws IOException {
        return cases("eval")
                .map(line -> dynamicTest(
                        line.get("name").asText(),
                        () -> assertInEveryMode(
                                model(line), line.at("/eval/f").asDouble(), numbers(line.at("/eval/gradient")))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = -2; var y; minimize x^2 + x^3 + y^2 + y^3 | -4 | 8 0
            param p = -2; var x = -2; minimize x^p | 0.25 | 0.25
            var x; var y; minimize x^0 + y^1 | 1 | 0 1
            var x; var y = 1.5; minimize x^y | 0 | 0 0
            var y = 0.5; minimize 0^y | 0 | 0
            var x; var y; minimize abs(x) + hypot(x, y) | 0 | 0 0
            var x = 1; var y = 1; minimize max(x, y, 1) + min(x, 2) | 2 | 1.3333333333333333 0.3333333333333333
            var x[1..5] = [3, 1, 3, 1, 1]; minimize max(x[i] for i in 1..5) + 3*min(x[i] for i in 1..5) | 6 | 0.5 1 0.5 1 1
            var x = 2.5; minimize sign(x) + floor(x) + ceil(x) + x div 2 | 7 | 0
            var x[1..3] = [0, 4, 0]; minimize prod(x[i] for i in 1..3) | 0 | 0 0 0
            var x = -1; let bad = log(x); minimize if x > 0 then bad else 3*x | -3 | 3
            var x[1..2] = [0, 4]; let r[i in 1..2] = 1/x[i]; minimize sum(if x[i] > 0 then r[i] else x[i] for i in 1..2) | 0.25 | 1 -0.0625
            var x; var y; minimize sqrt(x^2 + y^2) | 0 | 0 0
            var x; minimize sqrt(x^4) | 0 | 0
            param c = 0; var x = 3; minimize sqrt(c*x) | 0 | 0
            var x = 1000; var y = -1000; minimize softplus(x) + softplus(y) + sigmoid(x) + sigmoid(y) + tanh(x) + tanh(y) | 1001 | 1 0
            var x = 1000; var y = -1000; minimize logsumexp(x, y) + logsumexp(y, y) | 0.6931471805599453 | 1 1
            var x[1..3] = [1000, -1000, 1000]; minimize logsumexp(x[i] for i in 1..3) | 1000.6931471805599 | 0.5 0 0.5
            """)
    void holdsAtAwkwardPoints(String text, double value, String gradient) {
        assertInEveryMode(
                Model.parse(text),
                value,
                Arrays.stream(gradient.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    private static void assertInEveryMode(Model model, double value, double[] gradient) {
        for (Differentiation mode : Differentiation.values()) {
            Problem problem = model.withDifferentiation(mode).compile();
            double[] actual = new double[gradient.length];
            assertThat(problem.objective().evaluate(problem.start(), actual))
                    .as("the value in %s mode", mode)
                    .isCloseTo(value, within(1e-12 * Math.abs(value)));
            for (int position = 0; position < gradient.length; position++) {
                assertThat(actual[position])
                        .as("derivative %d in %s mode", position, mode)
                        .isCloseTo(gradient[position], within(1e-12 * Math.abs(gradient[position])));
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> refuses() throws IOException {
        return cases("refuse")
                .map(line -> dynamicTest(
                        line.get("name").asText(),
                        () -> assertThatThrownBy(() -> model(line).compile())
                                .isInstanceOf(ModelException.class)
                                .hasMessageContainingAll(line.get("refuse")
                                        .valueStream()
                                        .map(JsonNode::asText)
                                        .toArray(String[]::new))));
    }

    @TestFactory
    Stream<DynamicTest> solves() throws IOException {
        return cases("solve")
                .flatMap(line -> Stream.concat(
                                Stream.of("auto"),
                                line.at("/solve/methods").valueStream().map(JsonNode::asText))
                        .map(method ->
                                dynamicTest(line.get("name").asText() + ", " + method, () -> solve(line, method))));
    }

    private static void solve(JsonNode line, String method) {
        JsonNode expected = line.get("solve");
        Solver solver = Solver.of(method);
        if (expected.has("args")) {
            assertThat(expected.at("/args/0").asText()).isEqualTo("--gtol");
            solver = solver.withTolerance(expected.at("/args/1").asDouble());
        }
        Solution solution = model(line).compile().solve(solver);
        assertThat(solution.status().label())
                .as("%s: %s", line.get("name"), solution)
                .isEqualTo(expected.path("status").asText("converged"));
        double[] point = numbers(expected.path("x"));
        for (int position = 0; position < point.length; position++) {
            assertThat(solution.point()[position])
                    .isCloseTo(point[position], within(1e-5 * Math.max(1, Math.abs(point[position]))));
        }
        if (expected.has("f")) {
            assertThat(solution.value()).isCloseTo(expected.get("f").asDouble(), within(1e-9));
        }
    }
}
