package dev.thalweg.compiler.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinderTest {
    /** Stops whatever runs a loop of more than a few hundred steps. */
    private static final Supervision IMPATIENT = new Supervision(1, () -> true);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x[1..5]; minimize sum(x[i+1] for i in 1..5) | index 6 is out of range at i = 5: 'x' has indices 1..5
            var x[1..5]; minimize x[0] | this array starts at 1, not 0
            var x[1..0]; minimize x[1] | 'x' is empty
            var u[0..2, 0..3]; minimize sum(u[i, i+j] for i in 0..2, j in 0..2) | index 4 is out of range at i = 2, j = 2: dimension 2 of 'u' has indices 0..3
            var x[1..5]; minimize sum(x[i/2] for i in 2..5) | `i/2` is 1.5 at i = 3
            param n = 7; var x[1..n]; minimize sum(x[i] for i in 1..n/2) | `n/2` is 3.5
            param n = 7; var x[1..n/2]; minimize x[1] | `n/2` is 3.5
            param n = 0/0; var x[1..n]; minimize x[1] | `n` is NaN
            var x; minimize sum(x for i in 1..2147483647) | must stay between
            var x; minimize sum(x for i in 1..3, j in 1..i/3) | is 0.3333333333333333 at i = 1
            param k = [1, 4]; var x[1..3]; minimize sum(x[k[i]] for i in 1..2) | index 4 is out of range at i = 2
            var x; let h[t in 1..3] = x + h[t-1]; minimize h[3] | index 0 is out of range at t = 1
            var x; let h[t in 1..3] = if t < 3 then h[t+1] else x; minimize h[1] | 'h[1]' uses 'h[2]' at t = 1
            var x; let h[t in 1..3] = if t == 1 then x else h[t]; minimize h[1] | 'h[2]' uses itself
            let c[t in 1..3] = if t == 3 then 1 else c[t+1]; var x; minimize x*c[1] | only earlier elements
            param t = [1, 2]; var x[i in 1..3] = t[i]; minimize x[1] | index 3 is out of range at i = 3
            var x[1..3] = [1, 2]; minimize x[1] | 'x[1..3]' has 3 elements, but this list has 2 elements
            var x in [2, 1]; minimize x | are reversed: the lower is 2 and the upper is 1
            var x[i in 1..5] in [i, 3]; minimize x[1] | are reversed at i = 4
            var x in [log(-1), 1]; minimize x | the lower is NaN
            var x in [inf, inf]; minimize x | allow no finite value
            param y[]; var x; minimize x*y[1] | param 'y' has no value
            var x[1..1e12]; minimize x[1] | 1000000000000 unknowns
            var x[1..1e6, 1..1e6]; minimize x[1, 1] | 1000000000000 unknowns
            param t[i in 1..1e5, j in 1..1e5] = i; var x; minimize x | elements, and the limit is
            """)
    void refuses(String text, String message) {
        assertThatThrownBy(() -> Bound.of(text))
                .isInstanceOf(MistakeException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(x[2*i] - x[2*i-1] for i in 1..n/2)",
                "minimize sum(if i > 1 then x[i-1] else 0 for i in 1..n)",
                "minimize sum(if i == 1 or i == n then 0 else x[i-1]*x[i+1] for i in 1..n)",
                "minimize sum(if i > 1 and x[i-1] > 0 then x[i-1] else 0 for i in 1..n)",
                "minimize sum(x[i+1] for i in 1..n where not i >= n)",
                "minimize sum(x[i % n + 1] * x[(i + 1) div 2] * x[ceil(i/2)] for i in 1..n)",
                "minimize sum(x[i-j] for i in 1..n, j in 1..i-1)",
                "minimize sum(x[j] for i in 1..n, j in max(1, i-5)..min(n, i+1))",
                "minimize sum(x[(i-1)*100 + j] for i in 1..n/100, j in 1..100)",
                "param k = [3, 1, 2]; minimize sum(x[k[j]] for i in 1..n, j in 1..3)",
                "let h[t in 1..n] = if t == 1 then 0 else h[t-1] + x[t]; minimize h[n]",
                "let h[t in 1..n] = x[t] + sum(h[s] for s in 1..t-1); minimize h[n]",
                "let g[i in 0..99, j in 0..99] = if i*1 == 0 or j == 0 then x[1] else g[i-1, 99] + g[i, j-1]; minimize g[9, 9]",
            })
    void provesIndicesWithoutRunningLoops(String rest) {
        String text = "param n = 1000000; var x[i in 1..n] in [0, 1] = 1/i; " + rest;
        assertThat(Bound.of(text, Map.of(), IMPATIENT).indicesProven()).isTrue();
    }

    @Test
    void walksWhatItCannotProve() {
        assertThat(Bound.of("var x[1..5]; minimize sum(x[(i+1)/2] for i in 1..9 where i % 2 == 1)")
                        .indicesProven())
                .isTrue();
    }

    @Test
    void leavesAFaultThatTheUnknownsDecideToTheEvaluation() {
        BoundModel bound = Bound.of("var x[1..2]; minimize sum(if x[i] > 0 then x[i+1] else 1 for i in 1..2)");
        assertThat(bound.indicesProven()).isFalse();
        assertThat(bound.value(new double[] {1, -5})).isEqualTo(-4);
        assertThatThrownBy(() -> bound.value(new double[] {1, 1})).hasMessageContaining("index 3");
    }

    @Test
    void reportsIndependentMistakesTogetherAndNotTheirConsequences() {
        assertThatThrownBy(() ->
                        Bound.of("param m; var x[1..m]; var y in [1, 0]; var z[1..2]; let r = z[3]; minimize x[1] + r"))
                .isInstanceOfSatisfying(
                        MistakeException.class,
                        thrown -> assertThat(thrown.mistakes())
                                .extracting(Mistake::message)
                                .satisfiesExactly(
                                        first -> assertThat(first).contains("'m' has no value"),
                                        second -> assertThat(second).contains("reversed"),
                                        third -> assertThat(third).contains("index 3")));
    }

    @Test
    void whatDependsOnAnOverrideFollows() {
        BoundModel bound = Bound.of(
                "param y = [1, 2]; let m = len(y); var a = m; var x[i in 0..m-1] in [-i, y[i+1]] = 2*i; minimize a",
                Map.of("y", Numbers.list(5, 6, 7)),
                Supervision.NONE);
        assertThat(bound.start()).containsExactly(3, 0, 2, 4);
        assertThat(bound.lower()).containsExactly(Double.NEGATIVE_INFINITY, -0.0, -1, -2);
        assertThat(bound.upper()).containsExactly(Double.POSITIVE_INFINITY, 5, 6, 7);
        assertThat(bound.nameOf(0)).isEqualTo("a");
        assertThat(bound.nameOf(3)).isEqualTo("x[2]");
    }

    @Test
    void overridesMustFit() {
        String text = "param lambda = 1; param t[i in 1..3] = i; var x; minimize lambda*t[1]*x";
        assertThatThrownBy(() -> Bound.of(text, Map.of("lamda", Numbers.scalar(1)), Supervision.NONE))
                .hasMessageContaining("did you mean 'lambda'");
        assertThatThrownBy(() -> Bound.of(text, Map.of("lambda", Numbers.list(1)), Supervision.NONE))
                .hasMessageContaining("'lambda' is a single number, but the value given for it is an array");
        assertThatThrownBy(() -> Bound.of(text, Map.of("t", Numbers.list(1, 2)), Supervision.NONE))
                .hasMessageContaining("'t[1..3]' has 3 elements");
    }

    @Test
    void aModelTooLargeForTheHeapSaysHowMuchItNeeds() {
        assertThat(Heap.couldHold(1e15)).isFalse();
        assertThat(Heap.shortage("the model", 1L << 37)).contains("needs about 1024.0 GB", "-Xmx1536g");
    }

    @Test
    void anEnormousConstantCanBeStopped() {
        String text = "param c = sum(sin(i*j) for i in 1..1e9, j in 1..1e9); var x; minimize c*x";
        assertThatThrownBy(() -> Bound.of(text, Map.of(), IMPATIENT)).isInstanceOf(Stopped.class);
    }

    @Test
    void workFollowsTheNumberOfTerms() {
        double square = Bound.of("var x[1..1000]; minimize sum(x[i]*x[j] for i in 1..1000, j in 1..1000)")
                .work();
        double triangle = Bound.of("var x[1..1000]; minimize sum(x[i]*x[j] for i in 1..1000, j in 1..i)")
                .work();
        assertThat(square).isBetween(1e6, 1e7);
        assertThat(triangle / square).isBetween(0.45, 0.55);
    }

    @Test
    void saysWhenThereAreMoreMistakesThanItReports() {
        String text = IntStream.range(0, 60)
                .mapToObj(k -> "var x" + k + " in [1, 0]\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Bound.of(text + "minimize x0"))
                .isInstanceOfSatisfying(
                        MistakeException.class,
                        thrown -> assertThat(thrown.mistakes())
                                .hasSize(51)
                                .last()
                                .asString()
                                .contains("more than 50 mistakes"));
    }
}
