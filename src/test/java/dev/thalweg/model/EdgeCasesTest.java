package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Solver;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are written in an unusual way, and mean the same as in the usual one. */
class EdgeCasesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "j in 1..5/2, i in 1..2",
                "i in 1..2, j in 1..5/2",
                "i in 1..3, j in 1..2, k in 1..1 + (if i == 3 then j/4 else 0)"
            })
    void aFractionalEndOfAnyRangeIsFoundInABranchThatTheUnknownsChoose(String ranges) {
        ModelObjective objective = Model.parse("var x minimize if x > 0 then sum(x for " + ranges + ") else x")
                .compile()
                .objective();
        assertThat(objective.value(new double[] {-1})).isEqualTo(-1);
        assertThatThrownBy(() -> objective.value(new double[] {1})).hasMessageContaining("must be a whole number");
    }

    @Test
    void aLeftSideMayBeInfinite() {
        Solution solution = Model.parse("""
param lo[1..2] = [-inf, 2]
var x[1..2] = 3
minimize sum((x[i] - 1)^2 for i in 1..2)
subject to least[i in 1..2]: lo[i] <= x[i]
""").compile().solve();
        assertThat(solution.converged()).as(solution.message()).isTrue();
        assertThat(solution.point()).containsExactly(new double[] {1, 2}, within(1e-8));
        assertThat(solution.multipliers("least")).containsExactly(new double[] {0, -2}, within(1e-7));
    }

    @Test
    void aConstraintNamedFDoesNotShareTheObjectivesSymbol() {
        assertThat(Model.parse("var x minimize x^2 subject to f: x^3 >= 1").gradientFormulas(Notation.LATEX))
                .contains("\\mathcal{F}");
    }

    @Test
    void statingADefaultLeavesTheMethodAsItIs() {
        Problem problem = Model.parse("var x = -1 var y minimize 100*(y - x^2)^2 + (1 - x)^2")
                .compile();
        assertThat(problem.solve(Solver.of("auto").withAcceleration(false).withPreconditioner("none"))
                        .message())
                .contains("Levenberg-Marquardt");
    }

    @Test
    void aRelativeTestCanHoldFromAStartWhereTheObjectiveIsStationary() {
        Solution solution = Model.parse("var x var y minimize x^2 + 3*y^2 subject to exp(x) + y == 2")
                .compile()
                .solve(Solver.of("auto").withStoppingTest("relative"));
        assertThat(solution.converged()).as(solution.message()).isTrue();
    }

    @Test
    void problemsShareAnAnalysisOnlyIfTheirIndicesAgree() {
        Model model = Model.parse("data d var m[1..2] minimize sum((d.y[k] - m[d.g[k]])^2 for k in 1..len(d))");
        double[] y = {1, 2, 6};
        assertThat(model.withData("d", Map.of("y", y, "g", new double[] {1, 1, 2}))
                        .compile()
                        .solve()
                        .uncertainty()
                        .standardErrors())
                .containsExactly(new double[] {0.5, Math.sqrt(0.5)}, within(1e-12));
        assertThat(model.withData("d", Map.of("y", y, "g", new double[] {1, 2, 2}))
                        .compile()
                        .solve()
                        .uncertainty()
                        .standardErrors())
                .containsExactly(new double[] {Math.sqrt(8), 2}, within(1e-12));
        assertThatThrownBy(() -> model.withData("d", Map.of("y", y, "g", new double[] {1, 2, 3}))
                        .compile())
                .hasMessageContaining("index 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "lbfgs", "cg-descent"})
    void aConstraintWithoutAFiniteSideChangesNothing(String method) {
        for (String other : List.of("", "subject to x + y <= 10", "subject to x == y")) {
            Solution solution = Model.parse(
                            "var x = 0.1 var y = 3 minimize (x^2 - 1)^2 + (y - 1)^2 subject to free: x*y + y >= -inf "
                                    + other)
                    .compile()
                    .solve(Solver.of(method));
            assertThat(solution.converged()).as(solution.message()).isTrue();
            assertThat(solution.point()).containsExactly(new double[] {1, 1}, within(1e-5));
            assertThat(solution.multiplier("free")).isZero();
        }
    }

    @Test
    void aStationaryPointThatIsWorseThanTheFeasibleStartGetsAWarning() {
        Solution box = Model.parse(
                        "var x[1..3] in [0, inf] = 1 maximize x[1]*x[2]*x[3] subject to x[1]*x[2] + 2*x[3]*(x[1] + x[2]) <= 12")
                .compile()
                .solve(Solver.of("lbfgs"));
        assertThat(Math.abs(box.value() - 4) < 1e-4 || !box.warnings().isEmpty())
                .as(box.toString())
                .isTrue();
    }

    @Test
    void anInactiveKinkInAConstraintGetsNoWarning() {
        Solution solution = Model.parse("var x var y minimize (x - 3)^2 + (y - 1)^2 subject to max(x, y) <= 5")
                .compile()
                .solve();
        assertThat(solution.point()).containsExactly(new double[] {3, 1}, within(1e-7));
        assertThat(solution.warnings()).isEmpty();
    }

    @Test
    void aSpecialFormWithoutBracketsIsNotTakenForASum() {
        assertThatThrownBy(() -> Model.parse("var x = random 1 minimize x^2")).hasMessageContaining("random(");
    }
}
