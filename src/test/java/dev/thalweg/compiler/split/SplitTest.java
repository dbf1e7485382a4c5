package dev.thalweg.compiler.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Clusters;
import dev.thalweg.model.Diagnostic;
import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference is the same model on the whole table, which never meets the split. */
class SplitTest {
    private static final int ROWS = 23;
    private static final String HEAD = "data obs; var a = 0.3; var b = 0.7; let n = len(obs)\n";

    private static Map<String, double[]> table(int rows) {
        Random random = new Random(8);
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("x", random.doubles(rows, 0.5, 2).toArray());
        columns.put("y", random.doubles(rows, -1, 3).toArray());
        columns.put(
                "g", IntStream.range(0, rows).mapToDouble(row -> 1 + row / 8).toArray());
        return columns;
    }

    private static Problem split(Model model, LocalCluster cluster) {
        return Clusters.place(model, "obs", cluster).compile();
    }

    private static Problem split(String text) {
        return split(Model.parse(HEAD + text), new LocalCluster(table(ROWS), 5));
    }

    private static Problem whole(String text) {
        return Model.parse(HEAD + text).withData("obs", table(ROWS)).compile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | minimize sum((obs.y[k] - a*obs.x[k] - b)^2 for k in 1..len(obs)) / len(obs.y) + a^2
            1 | func r(i) = obs.y[i] - a*exp(b*obs.x[i]) minimize n/2 * log(sum(r(k)^2 for k in 1..n))
            1 | let r[k in 1..n] = obs.y[k] - a*k/n maximize -sum(r[k]^2 for k in 1..len(r))/b^2 - n*log(b)
            1 | minimize sum(exp(a*obs.x[k]) for k in 3..n-7 where k % 2 == 0 and obs.y[k] > 0) * sum(sin(b*obs.y[k]) for k in 12..13)
            1 | var w[j in 1..len(obs, 2)] = j/9 minimize sum(softplus(b + sum(obs[k, j]*w[j] for j in 1..3)) for k in 1..n)
            1 | let h[j in 1..3, k in 1..n] = tanh(a*obs[k, j] + if j > 1 then h[j-1, k] else b) minimize sum(h[j, k]^2 for j in 1..3, k in 1..len(h, 2)) / len(h)
            1 | var u[j in 1..max(obs.g[k] for k in 1..n)] = j minimize sum((obs.y[k] - a*u[obs.g[k]])^2 for k in 1..n)
            1 | var u[i in 1..n] = 1/i var v = [1, 2] minimize sum((obs.y[k] - u[k]*v[2])^4 for k in 1..n)
            1 | let m = sum(obs.x[k] for k in 1..n)/n let s = sqrt(sum((obs.x[k] - m)^2 for k in 1..n)/n) let z[k in 1..n] = (obs.x[k] - m)/s var c = m minimize sum((obs.y[k] - c*z[k])^2 for k in 1..n)
            1 | let top[j in 1..3] = max(obs[k, j] for k in 1..n) minimize sum(exp(a*obs[k, j]/top[j]) for k in 1..n, j in 1..3) + b*prod(obs.x[k] for k in 1..n) + a*logsumexp(obs.y[k] for k in 1..n)
            1 | minimize sum(j*b*sum(exp(a*obs[k, j]) for k in 1..n) for j in 1..3)
            1 | minimize max((obs.y[k] - a*obs.x[k])^2 for k in 1..n) - min(exp(b*obs.x[k]) for k in 1..n)
            1 | minimize a^2 + b^2 * (if a > 5 then sum(sqrt(-b*obs.x[k]) for k in 1..n) else sum(obs.y[k]*a for k in 1..n))
            1 | minimize mean((obs.y[k] - a*obs.x[k])^2 for k in 1..n) + mean(b*obs.y[k] for k in 1..n where obs.x[k] > 1)
            1 | let p[j in 1..len(obs, 2)] = if j == 1 then a else p[j-1]*q[j-1] let q[j in 1..len(obs, 2)] = b + p[j]/2 minimize sum((obs.y[k] - p[3]*obs.x[k])^2 for k in 1..n)
            0 | minimize (a - sum(obs.y[k] for k in 1..n))^2 + b^4
            2 | minimize sum((sum(obs[k, j]*(obs.y[k] - exp(a*b)) for k in 1..n))^2 for j in 1..3)
            2 | minimize sum(if j > 1 then log(sum(exp(a*obs[k, j-1]) for k in 1..n)) else b^2 for j in 1..4)
            2 | let r[k in 1..n] = obs.y[k] - exp(a*obs.x[k]) minimize sum((r[k] - b*sum(r[i] for i in 1..n)/n)^2 for k in 1..n)
            2 | minimize logsumexp(a*obs.x[k] + b*obs.y[k] + 1000 for k in 1..n)
            3 | let m[j in 1..3] = sum(sin(a*obs[k, j]) for k in 1..n)/n minimize sum((obs[k, j] - b*m[j])^2 for k in 1..n, j in 1..3)
            """)
    void agreesWithTheWholeTableInFewPasses(int passes, String text) {
        LocalCluster cluster = new LocalCluster(table(ROWS), 5);
        Problem problem = split(Model.parse(HEAD + text), cluster);
        Problem reference = whole(text);
        double[] point = reference.start();
        assertClose(problem.start(), point);
        ModelObjective actual = problem.objective();
        ModelObjective expected = reference.objective();
        double[] got = new double[point.length];
        double[] wanted = new double[point.length];

        cluster.passes = 0;
        double value = actual.evaluate(point, got);
        assertThat(cluster.passes).isEqualTo(passes);
        assertClose(new double[] {value}, expected.evaluate(point, wanted));
        assertClose(got, wanted);
        assertClose(new double[] {actual.value(point)}, value);

        double[] direction = new Random(1).doubles(point.length, -1, 1).toArray();
        actual.hessianProduct(point, direction, got);
        expected.hessianProduct(point, direction, wanted);
        assertClose(got, wanted);
        assertClose(
                new double[] {actual.directionalDerivative(point, direction)},
                expected.directionalDerivative(point, direction));
    }

    private static void assertClose(double[] actual, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int at = 0; at < actual.length; at++) {
            assertThat(actual[at]).isCloseTo(expected[at], within(1e-11 * (1 + Math.abs(expected[at]))));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            obs.y[k-1]    | another row     | minimize sum((obs.y[k] - a*obs.y[k-1])^2 for k in 2..n)
            h[t-1]        | another row     | let h[t in 1..n] = obs.y[t] + if t > 1 then a*h[t-1] else 0 minimize sum(h[t] for t in 1..n)
            obs.y[1]      | one row         | minimize (a - obs.y[1])^2
            obs.y[k]      | one place       | var u[k in 1..n] = obs.y[k] minimize u[1]^2
            obs.x[j]      | second loop     | minimize sum(a*obs.x[i]*obs.x[j] for i in 1..n, j in 1..n)
            obs.x[i]      | second loop     | minimize sum(log(sum(a*obs.x[j]*obs.x[i] for j in 1..n)) for i in 1..n)
            sum(a*obs.x[j | second loop     | minimize sum(obs.y[i]*sum(a*obs.x[j] for j in 1..i) for i in 1..n)
            prod(         | logarithms      | minimize prod(a*obs.x[k] for k in 1..n)
            sum(obs.x[k]* | recurrence      | let s[j in 1..3] = if j == 1 then a else sum(obs.x[k]*s[j-1] for k in 1..n) minimize s[3]
            sum(a*obs[k   | fixed range     | minimize sum(sum(a*obs[k, j] for k in 1..n)^2 for i in 1..3, j in 1..i)
            """)
    void refusesWhatNeedsOtherRowsAtItsPlace(String culprit, String reason, String text) {
        Diagnostic refusal = catchThrowableOfType(ModelException.class, () -> split(text))
                .diagnostics()
                .get(0);
        assertThat(refusal.message()).contains("can't be split by the rows of 'obs'", reason);
        assertThat(refusal.line()).isEqualTo(2);
        assertThat(text.substring(refusal.column() - 1)).startsWith(culprit);
    }

    @Test
    void reportsBadIndicesOfAnyBlock() {
        assertThatThrownBy(() -> split("var u[1..2] minimize sum(u[obs.g[k]]^2 for k in 1..n)"))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("k = 2", "row 1 is row 16");
        for (String range : new String[] {"0..n", "1..n+1"}) {
            assertThatThrownBy(() -> split("minimize sum(a*obs.x[k] for k in " + range + ")"))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining("range");
        }
    }

    @Test
    void solvesWithBoundsAndGivesLetsAndErrors() {
        String text = """
                var s in [0.01, inf] = 1
                var c in [-inf, -1] = -2
                let squares = sum((obs.y[k] - a*obs.x[k] - b)^2 for k in 1..n)
                maximize -squares/(2*s^2) - n*log(s) - c^2
                """;
        Solution expected = whole(text).solve();
        Solution actual = split(text).solve();
        assertThat(actual.converged()).isTrue();
        assertThat(actual.message()).contains("Newton");
        assertThat(actual.point()).containsExactly(expected.point(), within(1e-7));
        assertThat(actual.onBounds()).containsExactly("c");
        assertThat(actual.scalar("squares")).isCloseTo(expected.scalar("squares"), within(1e-9));
        assertThat(actual.uncertainty().scalar("a"))
                .isCloseTo(expected.uncertainty().scalar("a"), within(1e-7));
    }

    @Test
    void takesNewtonStepsOfTwoPassesEach() {
        LocalCluster cluster = new LocalCluster(table(ROWS), 5);
        Model model = Model.parse(HEAD
                + "minimize sum(exp(a + 1e4*b*obs.x[k] - 7e3*obs.x[k]) - obs.x[k]*(a + 1e4*b*obs.x[k]) for k in 1..n)");
        Problem problem = split(model, cluster);
        cluster.passes = 0;
        Solution fit = problem.solve();
        assertThat(fit.converged()).isTrue();
        assertThat(cluster.passes).isLessThanOrEqualTo((int) (fit.evaluations() + fit.hessianEvaluations()));
    }

    @Test
    void shipsParamsAndOtherTables() {
        Model model = Model.parse(
                        HEAD + "data level; param c[] minimize sum((a*level.v[obs.g[k]] - c[2])^2 for k in 1..n)")
                .with("c", new double[] {0, 1})
                .withData("level", Map.of("v", new double[] {1, 2, 3}));
        Problem problem = split(model, new LocalCluster(table(ROWS), 5));
        assertThat(problem.objective().value(new double[] {1, 0})).isEqualTo(8 * 0 + 8 * 1 + 7 * 4);
    }

    @Test
    void anEmptyTableLeavesThePenalty() {
        Model model = Model.parse(HEAD + "minimize sum(a*obs.x[k] for k in 1..n) + (a - 2)^2 + b^2");
        assertThat(split(model, new LocalCluster(table(0), 5)).solve().point())
                .containsExactly(new double[] {2, 0}, within(1e-9));
    }

    @Test
    void saysWhereNaNArose() {
        Solution fit =
                split("minimize sum(log(a*(2.5 - obs.g[k])) for k in 1..n)").solve();
        assertThat(fit.status()).isEqualTo(Status.NOT_FINITE);
        assertThat(fit.message()).contains("log", "k = 2", "row 1 is row 16");
    }

    @Test
    void refusesStandardErrorsOfLeastSquaresAndValuesForRows() {
        Solution fit = split("minimize sum((obs.y[k] - a*obs.x[k] - b)^2 for k in 1..n)")
                .solve();
        assertThatThrownBy(fit::uncertainty).hasMessageContaining("Jacobian");
        Model model = Model.parse(HEAD + "param w[k in 1..n] = obs.x[k] minimize sum(a*w[k] for k in 1..n)");
        assertThatThrownBy(() -> split(model.with("w", new double[ROWS]), new LocalCluster(table(ROWS), 5)))
                .hasMessageContaining("row by row");
    }

    @Test
    void constraintsThatReadNoRowsStayOnTheDriver() {
        String text = """
                let centre = mean(obs.x[k] for k in 1..n)
                let middle = a + b*centre
                minimize sum((obs.y[k] - a - b*obs.x[k])^2 for k in 1..n)
                subject to through: middle == 2
                subject to rising[j in 1..len(obs, 2) where j > 1]: b >= j""";
        Solution expected = whole(text).solve();
        Solution found = split(text).solve();
        assertThat(found.converged()).isTrue();
        assertThat(found.message()).contains("augmented Lagrangian");
        assertThat(found.point()).containsExactly(expected.point(), within(1e-6));
        assertThat(found.result().multipliers())
                .containsExactly(expected.result().multipliers(), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"each[k in 1..n]: a*obs.x[k] <= 1", "sum(a*obs.x[k] for k in 1..n) <= 1"})
    void aConstraintThatReadsTheRowsIsRefused(String constraint) {
        assertThatThrownBy(() -> split("minimize a^2 + b^2 subject to " + constraint))
                .hasMessageContaining("this constraint reads the rows");
    }
}
