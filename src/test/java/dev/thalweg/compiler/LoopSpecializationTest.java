package dev.thalweg.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statements;
import dev.thalweg.compiler.rewrite.Optimized;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** That loop nests are rearranged as meant. {@link EveryPathProperties} holds the results against an interpreter. */
class LoopSpecializationTest {
    private static final String LAYER = """
            param n = 200
            param r = 12
            param D[i in 1..n, j in 1..6] = sin(i*j)
            var W[h in 1..r, j in 1..6] = cos(h*j)
            let a[i in 1..n, h in 1..r] = tanh(sum(W[h,j]*D[i,j] for j in 1..6))
            minimize sum(sum(a[i,h]*h for h in 1..r)^2 for i in 1..n)
            """;

    private static List<Statement> gradientProgram(String text) {
        BoundModel bound = Subject.of(text).bound();
        return Request.GRADIENT.program(Optimized.of(bound.formulation(), bound).formulation(), false);
    }

    /** The counters of the loops that hold no other. */
    private static List<String> innermostCounters(List<Statement> program) {
        return Statements.find(program, Statement.Loop.class).stream()
                .filter(loop ->
                        Statements.find(loop.body(), Statement.Loop.class).isEmpty())
                .map(loop -> loop.range().counter().name())
                .toList();
    }

    @Test
    void aLayerIsAMatrixProductAndLoopsAlongItsRows() {
        List<Statement> program = gradientProgram(LAYER);
        assertThat(Statements.find(program, Statement.Multiply.class)).hasSize(2);
        assertThat(innermostCounters(program)).contains("i").doesNotContain("h", "j");
    }

    @Test
    void coordinatesAreWrittenOutInsideTheLoopOverPairs() {
        assertThat(innermostCounters(gradientProgram("""
                param d = 3
                var p[a in 1..100, c in 1..d] = sin(a*c)
                minimize sum(1/sum((p[a,c] - p[b,c])^2 for c in 1..d) for a in 1..100, b in 1..a-1)
                """))).contains("b").doesNotContain("c");
    }

    @Test
    void codeIsSharedUnlessAShortLoopChanges() {
        CompiledModel model = Subject.of(LAYER).compiled();
        Function<Map<String, Integer>, Programs> programs =
                sizes -> model.programs(Subject.of(model, sizes).bound());
        assertThat(programs.apply(Map.of("n", 5000))).isSameAs(programs.apply(Map.of()));
        assertThat(programs.apply(Map.of("r", 13))).isNotSameAs(programs.apply(Map.of()));
    }

    @Test
    void aProductTooLargeToStoreStaysALoop() {
        assertThat(Statements.find(gradientProgram("""
                var x[i in 1..60000, c in 1..8] = 1
                minimize sum(exp(sum(x[i,c]*x[j,c] for c in 1..8)) for i in 1..60000, j in 1..60000)
                """), Statement.Multiply.class))
                .isEmpty();
    }

    @Test
    void zeroTimesInfinityIsZeroInAProductToo() {
        Subject subject = Subject.of("""
                param D[i in 1..80, j in 1..6] = if i == 1 then 0 else 1
                var W[1..9, 1..6] = 1.5
                minimize sum(sqrt(sum(W[h,j]*D[i,j] for j in 1..6)) for i in 1..80, h in 1..9)
                """);
        double[] gradient = Subject.gradient(
                subject.evaluator(CodePath.SCALAR, Mode.REVERSE),
                subject.bound().start());
        assertThat(Arrays.stream(gradient))
                .allSatisfy(slope -> assertThat(slope).isCloseTo(79 / 6.0, within(1e-12)));
    }

    @Test
    void termsThatWereWrittenOutMayHoldProducts() {
        String terms = IntStream.rangeClosed(1, 40)
                .mapToObj(k -> "sum(sum(" + k + "*j*W[h,j] for j in 1..9)^2 for h in 1..9)")
                .collect(Collectors.joining(" + "));
        Subject subject = Subject.of("var W[1..9, 1..9] = 1\nminimize " + terms);
        double squares = 40 * 41 * 81 / 6.0;
        assertThat(subject.evaluator(CodePath.SCALAR, Mode.REVERSE)
                        .value(subject.bound().start()))
                .isEqualTo(9 * 45 * 45 * squares);
    }
}
