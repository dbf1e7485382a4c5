package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.compiler.Subject;
import dev.thalweg.problems.AndreiValues;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.GradientCheck.Verdict;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.check.GradientUnderTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DerivativesTest {
    private static final Path EXAMPLES = Path.of("problems-dsl", "examples");

    @Test
    void noTestFunctionRaisesAnAlarmAndNoneHidesAnError() {
        List<AndreiValues> rows = AndreiValues.all();
        for (AndreiValues row :
                rows.stream().filter(row -> row.n() == rows.get(0).n()).toList()) {
            Problem problem = Model.load(row.file()).with("n", row.n()).compile();
            double[] point = row.point(problem.start());
            Objective right = problem.objective();
            assertThat(GradientCheck.of(right, point)).as("%s", row).matches(GradientCheck::agrees);
            if (row.shifted()) {
                GradientCheck check = GradientCheck.of(scaled(right, 4, 1.01), point);
                assertThat(check.verdict()).as("%s", row).isEqualTo(Verdict.DISAGREES);
                assertThat(check.worstComponent()).as("%s", row).isEqualTo(4);
            }
        }
    }

    private static Objective scaled(Objective objective, int component, double factor) {
        return (point, gradient) -> {
            double value = objective.evaluate(point, gradient);
            gradient[component] *= factor;
            return value;
        };
    }

    @Test
    void theExamplesPrintGradientsThatRunAsPartOfThem(@TempDir Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> listed = Files.list(EXAMPLES)) {
            files = listed.sorted().toList();
        }
        for (Path file : files) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        for (Path file :
                files.stream().filter(file -> file.toString().endsWith(".opt")).toList()) {
            Model model = Model.load(file);
            Problem problem = model.compile();
            double[] point = problem.start();
            Arrays.setAll(point, i -> point[i] + 0.01 * StrictMath.sin(i + 1));
            double[] expected = new double[point.length];
            problem.objective().evaluate(point, expected);

            String text = model.text() + model.gradientFormulas(Notation.OPT);
            Problem appended = Model.load(Files.writeString(folder.resolve("appended.opt"), text))
                    .compile();
            double[] printed = problem.unknowns().stream()
                    .flatMapToDouble(unknown -> Arrays.stream(appended.values("df_d" + unknown.name(), point)))
                    .toArray();
            Subject.assertClose(file.toString(), printed, expected, 1e-11);
        }
    }

    @Test
    void formulasNeedNoInputsButShowOtherMistakes() {
        assertThat(Model.parse("param y[] data t var a minimize a^2*y[1]*len(t)")
                        .gradientFormulas(Notation.OPT))
                .isEqualTo("let df_da = 2*len(t)*y[1]*a\n");
        assertThatThrownBy(() -> Model.parse("var x[1..2] minimize x[3]").gradientFormulas(Notation.LATEX))
                .isInstanceOf(ModelException.class);
    }

    @Test
    void checksNameComponentsAsTheModelDoes() {
        Problem problem = Model.parse(
                        "var a in [1, 2] var u[0..1, 2..3] minimize a^2 + if u[1, 2] > 0 then u[1, 2] else 0")
                .compile();
        List<GradientCheck> checks = problem.checkDerivatives();
        assertThat(checks)
                .extracting(GradientCheck::verdict)
                .containsExactly(Verdict.AGREES, Verdict.AGREES, Verdict.INCONCLUSIVE);
        assertThat(checks.get(2).message()).contains("u[1, 2]", "kink");
    }

    @Test
    void roundOffAtAMinimumIsNoDisagreement() {
        Problem problem = Model.load(EXAMPLES.resolve("curve-fit.opt")).compile();
        assertThat(problem.checkDerivatives(problem.solve().point())).allMatch(GradientCheck::agrees);
    }

    @Test
    void aModeThatDiffersInOneOfManyComponentsIsFound() {
        Problem problem = Model.parse("var x[i in 1..5000] = 2 + sin(i) minimize sum(x[i]^3 for i in 1..5000)")
                .compile();
        double[] point = problem.start();
        ModelObjective right = problem.objective();
        GradientUnderTest wrong = new GradientUnderTest(
                "one",
                scaled(right, 3210, 1.0001)::evaluate,
                point,
                problem.lowerBounds(),
                problem.upperBounds(),
                problem.bound()::nameOf);
        assertThat(List.of(
                        wrong.againstGradient("another", right::evaluate),
                        wrong.againstSlopes("another", direction -> right.directionalDerivative(point, direction))))
                .allMatch(check -> check.message().startsWith("one disagrees with another, worst at x[3211]"));
    }
}
