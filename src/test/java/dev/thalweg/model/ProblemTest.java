package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Progress;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemTest {
    private static final Solver DESCENT = Solver.of("cg-descent");

    private static Problem compile(String text) {
        return Model.parse(text).compile();
    }

    @Test
    void fitsAPoissonRate() {
        Model model = Model.parse("""
                param y[]
                param lambda
                var rate in [1e-9, inf] = 1
                maximize sum(y[k]*log(rate) - rate for k in 1..len(y)) - lambda*rate
                """);
        Problem problem =
                model.with("lambda", 0.1).with("y", new double[] {2, 0, 5}).compile();
        for (Solution fit :
                List.of(problem.solve(), problem.solve(Solver.of("amdyn").withTolerance(1e-8)))) {
            assertThat(fit.converged()).isTrue();
            assertThat(fit.scalar("rate")).isCloseTo(7 / 3.1, within(1e-5));
            assertThat(fit.value()).isCloseTo(7 * Math.log(7 / 3.1) - 7, within(1e-9));
        }
    }

    @Test
    void aMaximumIsShownAsWritten() {
        Problem problem = compile("var x; maximize 5 - (x - 2)^2");
        double[] derivative = new double[1];
        ModelObjective objective = problem.objective();
        assertThat(objective.evaluate(problem.start(), derivative)).isEqualTo(1);
        assertThat(derivative).containsExactly(4);
        assertThat(objective.directionalDerivative(problem.start(), new double[] {3}))
                .isEqualTo(12);
        objective.hessianProduct(problem.start(), new double[] {3}, derivative);
        assertThat(derivative).containsExactly(-6);

        List<Double> seen = new ArrayList<>();
        Solution top = problem.solve(DESCENT.withTrace(true).withCallback(iteration -> seen.add(iteration.value())));
        assertThat(top.value()).isCloseTo(5, within(1e-12));
        assertThat(seen).startsWith(1.0).endsWith(top.value());
        assertThat(top.result().trace()).extracting(Progress::value).isEqualTo(seen);
    }

    @Test
    void aSolutionKnowsItsNames() {
        Problem problem = compile("""
                param c = 3
                var a
                var u[i in 0..1, j in 1..2] in [0, 2.5] = -1
                let gap[i in 0..1, j in 1..2] = u[i, j] - (i + j)
                minimize (a - c)^2 + sum(gap[i, j]^2 for i in 0..1, j in 1..2)
                """);
        assertThat(problem.unknowns()).map(Variable::toString).containsExactly("a", "u[0..1, 1..2]");
        assertThat(problem.lets().get(0).elementName(2)).isEqualTo("gap[1, 1]");
        assertThat(problem.offset("u")).isEqualTo(1);
        assertThat(problem.start()).containsExactly(0, -1, -1, -1, -1);

        Solution fit = problem.solve(DESCENT);
        assertThat(fit.matrix("u")[1]).containsExactly(new double[] {2, 2.5}, within(1e-6));
        assertThat(fit.array("gap")).containsExactly(new double[] {0, 0, 0, -0.5}, within(1e-6));
        assertThat(fit.scalar("c")).isEqualTo(3);
        assertThat(fit.onBounds()).containsExactly("u[1, 2]");
        assertThatIllegalArgumentException().isThrownBy(() -> fit.scalar("u"));
        assertThatIllegalArgumentException().isThrownBy(() -> fit.array("gaps")).withMessageContaining("'gap'");
    }

    @Test
    void startsFromAnEarlierSolutionByName() {
        Solution earlier = compile("var a; var b[1..2]; minimize (a - 1)^2 + (b[1] - 2)^2 + (b[2] - 3)^2")
                .solve(DESCENT);
        Solver idle = DESCENT.withMaxIterations(0);
        Solution resumed = compile("var b[1..2]; var c = 9; minimize b[1] + c").solve(idle, earlier);
        assertThat(resumed.point()).containsExactly(new double[] {2, 3, 9}, within(1e-6));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> compile("var b[1..3]; minimize b[1]").solve(idle, earlier));
    }

    @Test
    void refusesArraysThatDoNotFit() {
        Problem problem = compile("var x[1..2]; minimize x[1]*x[2]");
        double[] point = problem.start();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.objective().evaluate(point, new double[1]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.objective().evaluate(point, point));
        assertThatIllegalArgumentException().isThrownBy(() -> problem.solve(DESCENT, new double[3]));
    }

    @Test
    void aSolveThatIsNotFiniteNamesTheRow() {
        Solution failed = Model.parse("data obs\nvar x = 2\nminimize sum(log(x - obs.t[i]) for i in 1..len(obs))")
                .withData("obs", Map.of("t", new double[] {0, 1, 5}))
                .compile()
                .solve();
        assertThat(failed.status()).isEqualTo(Status.NOT_FINITE);
        assertThat(failed.message()).contains("line 3: `log(x - obs.t[i])` got -3 at i = 3 (row 3 of obs)");
    }

    @Test
    void explainsAGradientThatIsNotFinite() {
        Problem problem = compile("var x; var y = 1e-200; minimize sqrt(x) + 1e200*log(y)");
        assertThat(problem.explainNotFinite(new double[] {1, 1})).isEmpty();
        assertThat(problem.explainNotFinite(new double[] {0, 1}).orElseThrow().message())
                .contains("`sqrt(x)` got 0");
        assertThat(problem.explainNotFinite(new double[] {1, 1e-200})
                        .orElseThrow()
                        .message())
                .contains("by y overflows");
    }

    @Test
    void warnsOfIdleUnknownsAndKinks() {
        assertThat(compile("var x\nvar y\nminimize abs(x)").warnings())
                .map(Diagnostic::toString)
                .satisfiesExactly(
                        idle -> assertThat(idle).startsWith("model:2:5: warning: the objective never uses 'y'"),
                        kink -> assertThat(kink).startsWith("model:3:10: warning: `abs(x)` got 0"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(if x[i] > 0 then x[i+1] else 1 for i in 1..2)",
                "minimize if x[2] > 0 then x[1.5] else 2",
                "minimize if x[2] > 0 then sum(x[1] for i in 1..2.5) else 2",
                "let h[t in 1..2] = if x[t] > 0 then h[2] else 1; minimize h[1] + h[2]"
            })
    void namesAFaultInABranchThatTheUnknownsSelect(String rest) {
        ModelObjective objective = compile("var x[1..2]; var after; " + rest).objective();
        double[] gradient = new double[3];
        assertThat(objective.evaluate(new double[3], gradient)).isEqualTo(2);
        assertThatThrownBy(() -> objective.evaluate(new double[] {0, 1, 0}, gradient))
                .isInstanceOfSatisfying(
                        ModelException.class,
                        thrown -> assertThat(thrown.diagnostics().get(0).line()).isEqualTo(1));
    }

    @Test
    void solvesAModelWithNoUnknowns() {
        Solution solution =
                compile("var x[1..0]; minimize 3 + sum(x[i] for i in 1..0)").solve();
        assertThat(solution.converged()).isTrue();
        assertThat(solution.value()).isEqualTo(3);
    }

    @Test
    void anInterruptedSolveIsCancelledAndKeepsItsValues() {
        Problem problem = compile(
                "var x[i in 1..2000] = i; let r[i in 1..2000] = x[i] + 1; minimize sum(r[i]^4 for i in 1..2000)");
        Thread.currentThread().interrupt();
        try {
            Solution stopped = problem.solve(DESCENT);
            assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
            assertThat(stopped.array("r")).endsWith(2001);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(sin(x*i*j) for i in 1..1e9, j in 1..1e9)",
                "x^2 * sum(sin(i*j) for i in 1..1e9, j in 1..100)"
            })
    void aTimeLimitEndsAnEnormousEvaluation(String objective) {
        Solution stopped =
                compile("var x = 1; minimize " + objective).solve(DESCENT.withTimeLimit(Duration.ofMillis(20)));
        assertThat(stopped.status()).isEqualTo(Status.TIME_LIMIT);
    }
}
