package dev.thalweg.compiler.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.derive.Differentiator.Partial;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.problems.AndreiValues;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolicModeTest {
    /** What Symja answered, for each term that it was asked about. */
    private final List<Optional<List<Node>>> answers = new ArrayList<>();

    private final SymjaDifferentiator watched = new SymjaDifferentiator((term, inputs) -> {
        answers.add(SymjaLoader.shared().derivatives(term, inputs));
        return answers.get(answers.size() - 1);
    });

    private static Apply term(String expression) {
        return (Apply) Checker.check("param c = 2 var x var y minimize " + expression, ModelLimits.DEFAULT)
                .objective();
    }

    private static double[] gradient(String text, Mode mode) {
        BoundModel model = Bound.of(text);
        double[] gradient = new double[model.dimension()];
        new CompiledModel(model.formulation()).evaluator(model, mode).gradient(model.start(), gradient);
        return gradient;
    }

    @Test
    void theTestFunctionsGiveTheirReferenceGradients() throws IOException {
        Map<String, CompiledModel> compiled = new HashMap<>();
        for (AndreiValues row : AndreiValues.all()) {
            String text = Files.readString(row.file());
            CompiledModel code = compiled.computeIfAbsent(
                    row.id(), id -> new CompiledModel(Checker.check(text, ModelLimits.DEFAULT)));
            BoundModel model = Bound.of(code.formulation(), Map.of("n", row.n()));
            double[] gradient = new double[row.n()];
            row.assertValue(code.evaluator(model, Mode.SYMBOLIC).gradient(row.point(model.start()), gradient));
            row.assertGradient(gradient);
        }
        assertThat(compiled).hasSize(75);
    }

    @Test
    void symjaSimplifies() {
        assertThat(watched.partials(term("sin(x)^2 + cos(x)^2"))).isEmpty();
        Apply likeTerms = term("x*x + 3*x^2 + c");
        Node x = likeTerms.operand(0).operand(0).operand(0);
        assertThat(watched.partials(likeTerms)).containsExactly(new Partial(x, x.times(8)));
    }

    @Test
    void everyFunctionGoesThroughSymjaAndKeepsItsSlope() {
        StringBuilder declarations = new StringBuilder("param c = 2");
        List<String> terms = new ArrayList<>();
        for (Operator function : Operator.functions()) {
            String first = function == Operator.POLYGAMMA ? "1" : function == Operator.ACOSH ? "1 + x*y" : "x*y";
            String call = function.spelling() + "(" + first + (function.arity() == 1 ? ")" : ", x + y)");
            String objective = "x*" + call + " + cos(x)*" + call + "^2";
            watched.partials(term(objective));
            declarations.append(" var x_%1$s = 0.7 var y_%1$s = 0.4".formatted(terms.size()));
            terms.add("(" + objective.replaceAll("\\b[xy]\\b", "$0_" + terms.size()) + ")/c");
        }
        String text = declarations + " minimize " + String.join(" + ", terms);
        assertThat(gradient(text, Mode.SYMBOLIC)).containsExactly(gradient(text, Mode.REVERSE), within(1e-12));
        assertThat(answers).hasSameSizeAs(Operator.functions()).allMatch(Optional::isPresent);
    }

    /** Each row is a point where one of Symja's own rewrites would give another number. The slope is by x. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (x*y)^2                   | 1e200     | 1e-200 | 2e-200
            (x*y)*(x*y)               | 1e200     | 1e-200 | 2e-200
            y/x                       | 1e-200    | 1e-200 | -1e200
            sqrt(x*y)                 | -1        | -4     | -1
            sqrt(x^2)                 | -3        | 0      | -1
            (x^2)^0.5                 | -3        | 0      | -1
            (x - 1e8)^2*(x - 1e8 + 1) | 100000001 | 0      | 5
            ((x - y) + 1)^2           | 1e17      | 1e17   | 2
            exp(x)/(1 + exp(x)) + x   | 400       | 0      | 1
            log(1 + exp(x))^2         | 709       | 0      | 1418
            softplus(x)               | 1000      | 0      | 1
            hypot(x, y)               | 3e200     | 4e200  | 0.6
            atan2(x, y)               | 1e200     | 1e200  | 5e-201
            asinh(x)                  | 1e200     | 0      | 1e-200
            x*log1p(y)                | 1         | 1e-30  | 1e-30
            x*expm1(y)                | 1         | 1e-30  | 1e-30
            1e-200*(1e-200*x)*y       | 1         | 1e300  | 1e-100
            1e-20*x                   | 1         | 0      | 1e-20
            x^y + x                   | 0         | 2      | 1
            x^0 + x^1                 | 0         | 0      | 1
            sqrt(x^4) + x             | 0         | 0      | 1
            """)
    void simplifyingCostsNeitherDomainNorDigits(String objective, String x, String y, double slope) {
        String text = "var x = " + x + " var y = " + y + " minimize " + objective;
        assertThat(gradient(text, Mode.SYMBOLIC)[0]).isCloseTo(slope, within(1e-14 * Math.abs(slope)));
    }

    @Test
    void termsThatDifferInTheirLiteralsComeToShareAShape() {
        Node x = term("-x").operand(0);
        for (int k = 1; k <= 2_000; k++) {
            Node difference = x.minus(new Constant(k));
            assertThat(watched.partials((Apply) difference.squared()))
                    .containsExactly(new Partial(x, difference.times(2)));
        }
        assertThat(answers).hasSizeLessThan(500);
    }

    @Test
    void aLargeTermIsCutAtItsOperands() {
        Apply large = term("sin(".repeat(100) + "x" + ")".repeat(100));
        assertThat(watched.partials(large)).extracting(Partial::input).containsExactly(large.operand(0));
        assertThat(answers).isEmpty();
    }

    @Test
    void threadsAndRunsGetTheSameFormulas() {
        Apply term = term("exp(x*y)*sin(x + c)/(1 + y^2) + x^3*log(y)");
        List<Partial> expected = watched.partials(term);
        assertThat(IntStream.range(0, 16).parallel().mapToObj(run -> new SymjaDifferentiator().partials(term)))
                .containsOnly(expected);
    }

    @Test
    void startingSymjaPrintsNothingAndLeavesNoThread() {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
            System.setOut(capture);
            System.setErr(capture);
            AlgebraSystem fresh = SymjaLoader.loadFrom(getClass().getClassLoader());
            assertThat(new SymjaDifferentiator(fresh).partials(term("x/0 + x*y^1e300")))
                    .hasSize(2);
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(printed.size()).isZero();
        assertThat(before).containsAll(Thread.getAllStackTraces().keySet());
    }

    @Test
    void aMissingSymjaIsExplained() {
        ClassLoader withoutSymja = new ClassLoader(getClass().getClassLoader()) {
            @Override
            public URL getResource(String name) {
                return name.startsWith("org/matheclipse") ? null : super.getResource(name);
            }
        };
        assertThatThrownBy(() -> SymjaLoader.loadFrom(withoutSymja))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("matheclipse-core");
    }
}
