package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.gradient;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class ThreadsProperties {
    private static final String DECLARATIONS = """
            param n = 10
            param link[i in 1..n] = (i*i) % 17 + 1
            var a = 0.3
            var x[i in 1..n] = sin(i)
            """;

    @Provide
    Arbitrary<String> objectives() {
        return Arbitraries.of(
                List.of(
                        "minimize sum((x[i] - x[i+1]^2)^2 + a*x[i+2] for i in 1..n-2)",
                        "minimize sum((x[2*i] - x[2*i-1]^2)^2*a for i in 1..n div 2)",
                        "minimize sum(exp(x[3*i]*a) for i in 1..n div 3)",
                        "minimize sum(x[i]^2*x[i + n div 3]^4 + x[n]*x[i] for i in 1..n div 2)",
                        "minimize sum(cos(x[link[i]] + a*i) for i in 1..n)",
                        "minimize sum(if x[i] > 0 then log(x[i])*a else if i > 1 then x[i-1]^2 else 0 for i in 1..n)",
                        "let s = sum(x[i]^2 for i in 1..n)/n\nlet r[i in 1..n] = sin(x[i]*s)\n"
                                + "minimize sum(r[i]*r[i+1] for i in 1..n-1)",
                        "var u[i in 1..n div 200, j in 1..201] = cos(i*j)\nminimize sum(sqrt(1 + (u[i+1, j] - u[i, j])^2"
                                + " + (if j > 1 then u[i, j-1] else a)^2) for i in 1..n div 200 - 1, j in 1..201)",
                        "minimize sum(logsumexp(x[j]*link[i] for j in 1..5 where j != i) for i in 1..n div 20)",
                        "minimize logsumexp(x[i]*a for i in 1..n) + sum(softplus(sum(x[j]*x[i+j] for j in 1..20)) for i in 1..900)"));
    }

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void chunksAgreeWithOneLoopAndGiveTheSameBitsOnAnyThreads(
            @ForAll("objectives") String objective, @ForAll @IntRange(min = 120_000, max = 121_000) int size) {
        Subject subject = Subject.of(DECLARATIONS + objective, Map.of("n", size));
        double[] point = subject.bound().start();
        Evaluator scalar = subject.evaluator(CodePath.PLAIN, Mode.REVERSE);
        Evaluator chunked = subject.evaluator(CodePath.CHUNKED, Mode.REVERSE);
        double[] alone = new double[point.length];
        double value = subject.evaluator(CodePath.CHUNKED_SCALAR, Mode.REVERSE).gradient(point, alone);
        assertClose("value", value, scalar.value(point), 1e-10);
        assertClose("gradient", alone, gradient(scalar, point), 1e-10);

        chunked.supervise(new Supervision(4, () -> false));
        double[] together = new double[point.length];
        assertThat(chunked.gradient(point, together)).isEqualTo(value);
        assertThat(Arrays.mismatch(together, alone)).isEqualTo(-1);
    }
}
