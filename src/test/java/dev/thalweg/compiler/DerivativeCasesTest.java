package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.gradient;
import static dev.thalweg.compiler.Subject.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.compiler.print.Printed;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Supervision;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models on which one way to a derivative can differ from the others. */
class DerivativeCasesTest {
    private static final Path CASES = Path.of("src/test/resources/reference/cases/derivatives.jsonl");

    private static List<JsonNode> cases() throws IOException {
        List<JsonNode> cases = new ArrayList<>();
        for (String line : Files.readAllLines(CASES)) {
            cases.add(new ObjectMapper().readTree(line));
        }
        return cases;
    }

    @TestFactory
    List<DynamicTest> everyLineHolds() throws IOException {
        return cases().stream()
                .map(given -> DynamicTest.dynamicTest(given.get("name").asText(), () -> {
                    if (given.has("eval")) {
                        evaluate(given.get("source").asText(), given.get("eval"));
                    } else {
                        solve(given.get("source").asText(), given.get("expect"));
                    }
                }))
                .toList();
    }

    private static void evaluate(String source, JsonNode expected) {
        Subject subject = Subject.of(source);
        double[] point = subject.bound().start();
        // The longest case gives no gradient, and forward mode would take hours over it.
        boolean isShort = expected.has("gradient");
        double[] wanted = isShort
                ? new ObjectMapper().convertValue(expected.get("gradient"), double[].class)
                : gradient(subject.evaluator(CodePath.PLAIN, Mode.REVERSE), point);
        double[] direction =
                IntStream.rangeClosed(1, point.length).mapToDouble(Math::sin).toArray();
        double[] product = product(subject.evaluator(CodePath.PLAIN, Mode.REVERSE), point, direction);
        for (CodePath path : CodePath.values()) {
            for (Mode mode : Mode.values()) {
                Evaluator evaluator = subject.evaluator(path, mode);
                assertClose(
                        path + " value",
                        evaluator.value(point),
                        expected.get("f").asDouble(),
                        1e-11);
                if (isShort || mode != Mode.FORWARD) {
                    assertClose(path + " " + mode, gradient(evaluator, point), wanted, 1e-11);
                }
            }
            assertClose(
                    path + " product",
                    product(subject.evaluator(path, Mode.REVERSE), point, direction),
                    product,
                    1e-11);
            if (isShort) {
                AssembledHessian hessian = new AssembledHessian(subject);
                assertClose(path + " assembled", hessian.times(hessian.tape(path, point), direction), product, 1e-11);
            }
        }
        if (isShort && !source.contains("/t[i]") && !source.contains("a/n")) {
            assertClose("printed", Printed.gradient(source, point), wanted, 1e-11);
        }
    }

    private static void solve(String source, JsonNode expected) {
        Solution solution = Model.parse(source).compile().solve();
        assertThat(solution.converged() && solution.warnings().isEmpty())
                .as(solution.toString())
                .isTrue();
        if (expected.has("f")) {
            assertThat(solution.value()).isCloseTo(expected.get("f").asDouble(), withinPercentage(1e-4));
        }
        expected.path("variables")
                .properties()
                .forEach(unknown -> assertThat(solution.scalar(unknown.getKey()))
                        .isCloseTo(unknown.getValue().asDouble(), withinPercentage(1e-2)));
        expected.path("standardErrors")
                .properties()
                .forEach(unknown -> assertThat(solution.uncertainty().scalar(unknown.getKey()))
                        .isCloseTo(unknown.getValue().asDouble(), withinPercentage(1e-2)));
    }

    @Test
    void theAssembledHessiansOfAnExtremeAndAProductHaveTheGivenEntries() throws IOException {
        assertClose("max", firstEntry("assembled hessian of max is zero", i -> Math.sin(i + 1)), 0.5633344744, 1e-9);
        assertClose(
                "prod",
                firstEntry("assembled hessian of prod with zero", i -> Math.sin(1 + i * i)),
                1.9178485493,
                1e-9);
    }

    private static double firstEntry(String name, IntToDoubleFunction direction) throws IOException {
        Subject subject = Subject.of(cases().stream()
                .filter(given -> given.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow()
                .get("source")
                .asText());
        double[] point = subject.bound().start();
        AssembledHessian hessian = new AssembledHessian(subject);
        return hessian.times(
                        hessian.tape(CodePath.VECTOR, point),
                        IntStream.range(0, point.length).mapToDouble(direction).toArray())[0];
    }

    /**
     * The rule of each reduction has a form in generated code, in the assembled Hessian and in print. All take this one
     * table.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prod      | 2, 3, 5         | 15 10 6         | 19 11 7
            prod      | 0, 3, 5         | 15 0 0          | 19 5 3
            prod      | 0, 0, 5         | 0 0 0           | 10 5 0
            prod      | 0, 0, 0         | 0 0 0           | 0 0 0
            prod      | 1e-20, 3, 5     | 15 5e-20 3e-20  | 19 5 3
            prod      | 1e-9, 1e-9, 5   | 5e-9 5e-9 1e-18 | 10.000000003 5.000000003 3e-9
            prod      | -2, 2, 5        | 10 -10 -4       | 16 -1 -2
            max       | 2, 5, 5         | 0 0.5 0.5       | 0 0 0
            min       | 2, 3, 5         | 1 0 0           | 0 0 0
            mean      | 2, 3, 5         | 0.33333333333333 0.33333333333333 0.33333333333333 | 0 0 0
            logsumexp | 1e3, 1e3, -1e3  | 0.5 0.5 0       | -0.25 0.25 0
            """)
    void reductionsHaveTheSameDerivativesInEveryForm(
            String reduction, String start, String gradient, String timesOneTwoThree) {
        String source = "var x = [" + start + "] minimize " + reduction + "(x[i] for i in 1..3)";
        Subject subject = Subject.of(source);
        double[] point = subject.bound().start();
        double[] direction = {1, 2, 3};
        AssembledHessian hessian = new AssembledHessian(subject);
        for (Mode mode : Mode.values()) {
            assertClose(
                    mode.name(), gradient(subject.evaluator(CodePath.PLAIN, mode), point), numbers(gradient), 1e-13);
        }
        assertClose("printed", Printed.gradient(source, point), numbers(gradient), 1e-13);
        assertClose(
                "product",
                product(subject.evaluator(CodePath.PLAIN, Mode.REVERSE), point, direction),
                numbers(timesOneTwoThree),
                1e-13);
        assertClose(
                "assembled",
                hessian.times(hessian.tape(CodePath.PLAIN, point), direction),
                numbers(timesOneTwoThree),
                1e-13);
        assertThat(subject.bound().replay(point, Supervision.NONE).notFiniteSlope())
                .isEmpty();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" +", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** A constant is folded, a parameter interpreted and an unknown run on vectors, and all three must tie. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(#)",
                "log(#)",
                "sin(#)",
                "cos(#)",
                "tan(#)",
                "tanh(#)",
                "expm1(#)",
                "log1p(#)",
                "sigmoid(#)",
                "softplus(#)",
                "logsumexp(#, 1)",
                "xlogy(#, #)",
                "(#)^7",
                "(#)^-3",
                "(#)^2.5",
                "(#)^-0.5",
                "(#)/8"
            })
    void equalArgumentsGiveEqualValues(String function) {
        String term = function.replace("#", "x[i]");
        Subject subject = Subject.of(
                "param t[i in 1..600] = 1.03^(i - 400) param f[i in 1..600] = " + function.replace("#", "t[i]")
                        + " var x[i in 1..600] = t[i] minimize sum((" + term + " == f[i])*1 + 0*x[i] for i in 1..600)");
        for (CodePath path : CodePath.values()) {
            assertThat(subject.evaluator(path, Mode.REVERSE)
                            .value(subject.bound().start()))
                    .as(path.name())
                    .isEqualTo(600);
        }
    }

    @Test
    void aMeanOfNothingSaysSo() {
        assertThat(Model.parse("param n = 0 var a minimize mean(a*k for k in 1..n)")
                        .compile()
                        .solve()
                        .diagnostic()
                        .orElseThrow()
                        .message())
                .contains("has no terms");
    }

    @Test
    void standardErrorsAreWithheldWhereASlopeIsInfinite() {
        Solution solution = Model.parse("var a = 1 var b minimize sum((a*k + sqrt(b) - k + (-1)^k)^2 for k in 1..5)")
                .compile()
                .solve(Solver.of("auto").withMaxIterations(0));
        assertThat(solution.uncertainty().scalar("a")).isNaN();
    }
}
