package dev.thalweg.compiler.print;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.problems.AndreiValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A printed gradient, appended to its model, must parse and give the gradient. */
class RoundTripTest {
    @Test
    void theTestFunctionsGiveTheirReferenceGradients() throws IOException {
        for (AndreiValues row : AndreiValues.all()) {
            if (row.shifted() && row.n() < 100) {
                String text = Files.readString(row.file());
                Map<String, Integer> size = Map.of("n", row.n());
                BoundModel model = Bound.of(Checker.check(text, ModelLimits.DEFAULT), size);
                String printed = new GradientPrinter(model.formulation(), text, model).opt();
                BoundModel appended = Bound.of(Checker.check(text + printed, ModelLimits.DEFAULT), size);
                row.assertGradient(Printed.values(appended, row.point(model.start())));
            }
        }
    }

    @Test
    void theHardCasesGiveTheirReferenceGradients() throws IOException {
        ObjectMapper json = new ObjectMapper();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/hard-cases.jsonl"))) {
            JsonNode row = json.readTree(line);
            String text = row.get("source").asText();
            // A formula has no rule for zero times infinity, which the root of zero needs.
            if (row.has("eval") && !text.contains("sqrt")) {
                double[] expected = json.treeToValue(row.at("/eval/gradient"), double[].class);
                Printed.assertClose(Printed.gradient(text, Bound.of(text).start()), expected, text);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x[1..6] minimize prod(x[i] + x[j] for i in 1..6, j in 1..i where i + j != 7)",
                "var x[1..6] minimize max(i*x[i]/3 for i in 1..6)^2 + min(x[i]*x[i+1] for i in 1..5)",
                "var x[1..6] minimize logsumexp(x[i]*x[7-i] for i in 1..6) + logsumexp(x[1], x[2], 3) + max(x[1], x[2], x[3])",
                "var u[0..3, 0..3] minimize sum(u[i, j]*u[j, i]^2 + u[i, i]*u[3-j, 0] for i in 0..3, j in 0..3)",
                "param m = 3 var x[1..m*m] minimize sum(x[(i-1)*m + j]^2*x[(j-1)*m + 1] for i in 1..m, j in 1..m)",
                "param n = 7 var x[1..n] minimize sum(x[i]*x[i % n + 1]^2 + x[(i + 1) div 2] for i in 1..n)",
                "param n = 7 var x[1..n] minimize sum(x[2*i-1]*x[2*i]^2 for i in 1..n div 2) + sum(x[n-3*i]^2 for i in 0..2)",
                "param at = [1, 3, 3, 6] var x[1..6] minimize sum(x[j]^2*i for i in 1..3, j in at[i]..at[i+1]-1)",
                "param at = [2, 0] var x[1..6] minimize sum(if i > 1 then x[j + at[i-1]]^2 else 0 for i in 1..3, j in 1..4)",
                "var x[1..4] let l[i in 1..4] = sqrt(x[i]) minimize sum(if x[i] > 0 then l[i] else x[i]^2 for i in 1..4)",
                "var x let l = sqrt(-x^2 - 1) let m = 2*l^2 minimize if x > 100 then m else x^2",
                "var x[1..3] let h[t in 1..5] = x[1] + sum(x[2]*sin(h[k]) for k in 1..t-1) minimize h[5]^2",
                "var x[1..2] let g[i in 0..2, j in 0..2] = if i == 0 or j == 0 then x[1] else x[2]*g[i-1, j] + sin(g[i, j-1]) minimize g[2, 2]",
                "var x[1..2] let h[t in 1..6] = if t == 1 then x[1] else log(2 + x[2]*sin(h[t div 2])) minimize h[5]^2",
                "param c = 0.1 var x[1..3] minimize max(x[i]*(c - i + 1) for i in 1..3) + x[1]^2",
                "var x = [1, 2] var y let v = [x[1]*y, x[2]^2, 3] minimize sum(v[k]^2 for k in 1..3)",
                "var x var y minimize -(x % 0.3)*y + (-x) % y + (x div y)*x + (x > y or not y < 0)*x + 2^-x + (x^2)^y",
                "var x var y minimize hypot(x, y)*atan2(x, y) + lgamma(x + 3) + tanh(y)*asin(x/2) + log2(2 + y) + erfc(x)*cbrt(y)",
                "param pi = 3 param inf = 2 var x minimize erf(pi*x) + min(x, 1/0)",
                "var x[1..0] var y minimize sum(x[i] for i in 1..0) + y^2",
                "param n = 1 var x[1..n] minimize sum((x[i+1] - x[i])^2 for i in 1..n-1) + x[1]*x[n]",
                "func f(a) = sum(a^k for k in 1..3) var x[1..2] minimize f(f(x[1])*x[2])",
            })
    void everyConstructAgreesWithTheCompiledGradient(String text) {
        assertAgreesWithCompiled(text);
    }

    @Test
    void aModelWrittenOutByElementsStaysWithinTheLanguagesLimits() {
        int n = 2600;
        String text = IntStream.rangeClosed(1, n)
                .mapToObj(i -> i + "*x[" + i + "]^2")
                .collect(Collectors.joining(" + ", "var x[1.." + n + "] minimize ", ""));
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        assertThat(Printed.gradient(text, ones))
                .containsExactly(
                        IntStream.rangeClosed(1, n).mapToDouble(i -> 2 * i).toArray());
    }

    @Test
    void soDoesAGridWrittenOutByElements() {
        String text = IntStream.range(0, 225)
                .mapToObj(k -> k + "*u[" + k / 15 + ", " + k % 15 + "]")
                .collect(Collectors.joining(" + ", "var u[0..14, 0..14] minimize ", ""));
        assertThat(Printed.gradient(text, new double[225]))
                .containsExactly(IntStream.range(0, 225).asDoubleStream().toArray());
    }

    private static void assertAgreesWithCompiled(String text) {
        BoundModel model = Bound.of(text);
        double[] point = new double[model.dimension()];
        Arrays.setAll(point, i -> StrictMath.sin(2 * i + 1));
        double[] expected = new double[point.length];
        new CompiledModel(model.formulation()).evaluator(model, Mode.REVERSE).gradient(point, expected);
        Printed.assertClose(Printed.gradient(text, point), expected, text);
    }
}
