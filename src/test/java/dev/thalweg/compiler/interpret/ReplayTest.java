package dev.thalweg.compiler.interpret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Supervision;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
    private static Replay atStart(String text) {
        BoundModel bound = Bound.of(text);
        return bound.replay(bound.start(), Supervision.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x = 3; minimize -x^2 + 2^3^2 + 7 div 2 + -7 % 2 | 507
            var x = 2; minimize sum(i*j*x for i in 1..3, j in 1..i-1 where i + j != 4) | 16
            var x = 2; minimize prod(x + i for i in 1..3) + prod(x for i in 1..0) | 61
            var x = 2; minimize max(x*i for i in 1..3) - min(x, 1, 5) | 5
            var x = 1000; minimize logsumexp(x*i for i in -1..1) | 1000
            var x = 1; let f[k in 1..10] = if k < 3 then x else f[k-1] + f[k-2]; minimize f[10] | 55
            var x = 1; func f(a) = sum(a*i for i in 1..3); minimize f(f(x)) | 36
            var x = 1; func f(a) = sum(a*i for i in 1..2); minimize sum(f(f(k*x)) for k in 1..2) | 27
            """)
    void computesValues(String text, double value) {
        assertThat(atStart(text).value()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            param t = [0, 1, 5]; var x = 2; minimize sum(log(x - t[i]) for i in 1..3) | `log(x - t[i])` got -3 at i = 3, and gives NaN
            var x; minimize 1 + 2/x | `2/x` got 2 and 0, and gives inf
            var x = -1; let r[i in 1..2] = log(x + 2*i - 2); minimize r[2] + sqrt(x) | `sqrt(x)` got -1, and gives NaN
            var x = -1; minimize (if x > 0 then log(x) else 0) + acosh(x) | `acosh(x)` got -1, and gives NaN
            var x = 1; let h[t in 1..50000] = if t == 1 then x else h[t-1] + sqrt(9 - t); minimize h[50000] | `sqrt(9 - t)` got -1 at t = 10, and gives NaN
            param c[i in 1..2] = log(i - 1); var x = 1; minimize sum(c[k]*x for k in 1..2) | `log(i - 1)` got 0 at i = 1, and gives -inf
            var x = 1000; minimize max(log(0*x), exp(x)) | `exp(x)` got 1000, and gives inf
            var x = 1e200; minimize prod(x for i in 1..2) | `prod(x for i in 1..2)` overflows, and gives inf
            var x; minimize min(x for i in 1..0) | `min(x for i in 1..0)` has no terms, and gives inf
            var x = inf; minimize x^2 | `x` is inf
            """)
    void saysWhereAValueWentWrong(String text, String message) {
        assertThat(atStart(text).notFiniteValue()).map(Mistake::message).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x[i in 1..3] = 2 - i; minimize sum(cbrt(x[i]) for i in 1..3) | `cbrt(x[i])` got 0 at i = 2, where its derivative is inf
            var x; var y = 1; let d = y - 1; minimize sqrt(x^2) + sqrt(d) | `sqrt(d)` got 0, where its derivative is inf
            var x = -2; var p = 2; minimize x^p | `x^p` got -2 and 2, where its derivative is NaN
            """)
    void saysWhereADerivativeWentWrong(String text, String message) {
        Replay replay = atStart(text);
        assertThat(replay.notFiniteValue()).isEmpty();
        assertThat(replay.notFiniteSlope()).map(Mistake::message).contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x; var y; minimize sqrt(x^2 + y^2)",
                "var x; let r = sqrt(x); minimize if x > 0 then r else x",
                "var x; minimize max(sqrt(x), 1) + 0*sqrt(x)",
                "var x; minimize prod(sqrt(x) for i in 1..2)"
            })
    void blamesNoInfinityThatMeetsAZero(String text) {
        assertThat(atStart(text).notFiniteSlope()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x[i in 1..3] = i - 2; minimize sum(abs(x[i]) for i in 1..3) | `abs(x[i])` got 0 at i = 2, where it has a kink
            var x = 1; minimize max(x, 1) | `max(x, 1)` got 1 and 1, where it has a kink
            var x[1..3]; minimize max(x[i] for i in 1..3) | `max(x[i] for i in 1..3)` has 3 terms equal to 0, where it has a kink
            var x; minimize if x > 0 then x else 0 | `x > 0` got 0 and 0, where it is on its boundary
            var x = 2; minimize floor(x) | `floor(x)` got 2, where it jumps
            """)
    void findsAKink(String text, String message) {
        assertThat(atStart(text).kinks()).extracting(Mistake::message).containsExactly(message);
    }

    @Test
    void findsNoKinkInConstantsOrUntakenBranches() {
        assertThat(atStart("var x = 1; minimize abs(0) + max(x, 2) + (if x > 5 or x < -5 then abs(x - 1) else x)")
                        .kinks())
                .isEmpty();
    }

    @Test
    void findsUnusedUnknowns() {
        Replay replay = atStart("""
                var idle; var hidden; var x[1..7]
                let r[i in 1..7] = x[i]^2
                let spare = idle
                minimize r[1] + r[3] + (if x[1] > 0 then hidden else 0)
                """);
        assertThat(replay.unused())
                .extracting(Mistake::message)
                .containsExactly(
                        "the objective never uses 'idle'",
                        "the objective never uses x[2], x[4], x[5] and 2 more of its elements");
    }

    @Test
    void sharedNodesAreHandledOnce() {
        Formulation single = Bound.of("var x[1..1] = 1; minimize x[1]").formulation();
        Node doubled = single.objective();
        for (int level = 0; level < 200; level++) {
            doubled = new Apply(Operator.ADD, List.of(doubled, doubled), Span.NONE);
        }
        BoundModel bound = Bound.of(new Formulation(single.declarations(), doubled, false), Map.of());
        Replay replay = bound.replay(bound.start(), Supervision.NONE);
        assertThat(replay.value()).isEqualTo(0x1p200);
        assertThat(replay.notFiniteSlope()).isEmpty();
        assertThat(replay.kinks()).isEmpty();
        assertThat(replay.unused()).isEmpty();
    }
}
