package dev.thalweg.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.model.Uncertainty;
import dev.thalweg.solve.Iteration;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each expected value follows from the conditions for a minimum, by hand. */
class ConstrainedSolveTest {
    private static Solution solve(String text) {
        return Model.parse(text).compile().solve();
    }

    private static Solution assertMinimum(Solution solution, double value) {
        assertThat(solution.converged()).as("%s", solution).isTrue();
        assertThat(solution.warnings()).isEmpty();
        assertThat(solution.value()).isCloseTo(value, within(value == 0 ? 1e-11 : 1e-9 * Math.abs(value)));
        return solution;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -0.10546875 | var x var y minimize x^3 + y^2 subject to y == x^2
        -1    | var x var y minimize x^2 - y^2 subject to x^2 + y^2 <= 1
        -49   | var x[i in 1..200] = i == 100 minimize sum(x[i]^2*(i - 50) for i in 1..200) subject to sum(x[i]^2 for i in 1..200) == 1
        0     | var x subject to x^2 == 4
        0     | var x = 1 minimize x subject to x^2 == 0
        5e-13 | var x var y minimize 1e-12*(x^2 + y^2) subject to 1e9*(x + y) >= 1e9
        5e11  | var x var y minimize 1e12*(x^2 + y^2) subject to 1e-9*(x + y) >= 1e-9
        2     | var x in [0, inf] var y in [0, inf] minimize (1e6*x - 2)^2 + (1e6*y - 1)^2 subject to x + y <= 1e-6
        4.5   | var x in [0, inf] var y in [0, inf] minimize (x/1e8 - 2)^2 + (y/1e8 - 2)^2 subject to x + y <= 1e8
        1     | var x in [0, inf] = 1 var y in [0, inf] = 1 minimize (x - 1)^2 + (y - 1)^2 subject to x*y == 0
        1     | var x in [1, inf] = 3 var y minimize x + (y - x)^2 subject to x == 1
        14    | var x[1..3] in [0, inf] minimize sum(x[i] for i in 1..3) subject to c[i in 1..3]: sqrt(x[i]) >= i
        1     | var x[1..3] in [0, 1] = 0.2 minimize sum(i*sqrt(x[i]) for i in 1..3) subject to sum(x[i] for i in 1..3) == 1
        0     | var x minimize (x - 1)^2 subject to 1 <= 2 subject to none[i in 1..0]: x <= i subject to x <= inf
        0.5   | var subject var to minimize subject^2 + to^2 subject to subject + to == 1
        """)
    void reachesTheMinimum(double value, String text) {
        assertMinimum(solve(text), value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        8    | var x[1..4] maximize sum(i*x[i] for i in 1..4) subject to sum(abs(x[i]) for i in 1..4) <= 2
        1    | var x var y minimize (x - 3)^2 + y^2 subject to abs(x - y) <= 10 subject to max(x, y) <= 2
        1    | var x var y maximize min(x, y, 3 - x - y)
        275  | var m minimize sum(abs(k^2 - m) for k in 1..10)
        2    | var m var s in [0, inf] = 3 minimize sum(abs(k^2 - m) for k in 1..3)/s + s/8
        0    | var x = -1.2 var y = 1 minimize 10*abs(y - x^2) + (1 - x)^2
        -0.25 | param l = -1 var x = 3 minimize l*abs(x) + x^2
        0    | param l = 0 var x = 3 var y minimize l*abs(x - y) + (x - 1)^2 + y^2
        10.25 | var x[1..5] let r[k in 1..5] = abs(x[k] - k) minimize sum(r[k] + x[k]^2/4 for k in 1..5)
        4    | var x[1..3] minimize sum((x[i] - i)^2 for i in 1..3) + 9*sum(abs(x[i] - x[j]) for i in 1..3, j in 1..i-1) + 2
        2    | var x in [-3, -1] var y in [1, 2] minimize abs(x) + abs(y)
        """)
    void reachesTheMinimumAtAKink(double value, String text) {
        assertMinimum(solve(text), value);
    }

    /** The isotonic fit pools each pair, and the median of 1, 4, ..., 121 is 36. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-6, 1, 1e9})
    void unknownsThatStartAtZeroTakeTheirUnitFromTheModel(double unit) {
        String isotonic =
                "param u var x[1..100] minimize sum((x[k] - u*(k - (-1)^k))^2 for k in 1..100) subject to c[k in 1..99]: x[k] <= x[k+1]";
        assertMinimum(Model.parse(isotonic).with("u", unit).compile().solve(), 25 * unit * unit);
        Solution median = Model.parse("param u var m minimize sum(abs(u*k^2 - m) for k in 1..11)")
                .with("u", unit)
                .compile()
                .solve();
        assertThat(assertMinimum(median, 360 * unit).iterations()).isLessThan(30);
    }

    @Test
    void aLargeFactorExcusesNoViolation() {
        Solution found = Model.parse(
                        "var c in [0, inf] = 1 var r in [0, inf] = 1 minimize c*1e12 + r/1e3 subject to r*c >= 1e-9")
                .compile()
                .solve(Solver.of("cg-descent"));
        assertThat(found.violation() < 1e-11 || found.message().contains("least infeasible"))
                .as("%s", found)
                .isTrue();
    }

    /** At a = 1 and b = 0, the slope by a is -3.8, and that by b only -2. */
    @Test
    void aCoefficientAtItsKinkIsTakenAsFixed() {
        Uncertainty errors = solve(
                        "var a var b minimize (a - 2)^2 + (a + b - 1.9)^2 + (b - 0.1)^2 subject to abs(a) + abs(b) <= 1")
                .uncertainty();
        assertThat(errors.onBounds()).containsExactly("b");
        assertThat(errors.description()).contains("3 degrees of freedom");
    }

    @Test
    void whatIsZeroOrOnABoundIsExactlyThere() {
        assertThat(solve("var x = 3 minimize max(x, 0) + (x - 0.2)^2").point()).containsExactly(0);
        assertThat(solve("var x = 1 var y = 1 minimize (x + 1)^2 + exp(-y) subject to x >= 0 subject to y <= 0.3")
                        .point())
                .containsExactly(0, 0.3);
    }

    @Test
    void aFreeDirectionStaysNearItsStart() {
        assertThat(solve("var x var y minimize x + y subject to x + y >= 1 subject to x + y <= 1")
                        .point())
                .containsExactly(new double[] {0.5, 0.5}, within(1e-3));
        assertThat(solve("var x var idle in [0, inf] = 3 minimize x^2 subject to x >= 1")
                        .scalar("idle"))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        unbounded  | var x = 1 var y minimize x^3 subject to y == 0
        unbounded  | var x = 3 minimize abs(x - 1) - 2*x
        diverging  | var x = 1 var y minimize y^2 - log(x) subject to y >= 1
        x drifts   | var x var y minimize exp(-x) + y^2 subject to y >= 1
        with x     | var x = 50 var y minimize y^2 - exp(-x^2) subject to y >= 1
        cusp       | var x = 1 var y = 1 minimize (x - 2)^2 + y^2 subject to y <= (1 - x)^3 subject to y >= 0
        infeasible | var x in [0, 1] minimize x subject to x >= 2
        infeasible | var x minimize x^2 subject to x >= 1 subject to x <= 1 - 1e-7
        infeasible | var x minimize x^2 subject to 1 >= 2
        infeasible | var x minimize x^2 subject to x >= 2e-13 subject to x <= 1e-13
        infeasible | var t var u minimize u - t subject to a: t >= 1.7e9 subject to b: u >= t + 60 subject to c: u <= 1.7e9 + 58
        infeasible | var x var y subject to x + y == 1 subject to x == y subject to 2*x == 1.1
        infeasible | var x var y minimize abs(x) subject to x^2 + y^2 <= -1
        """)
    void saysWhatIsWrong(String words, String text) {
        Solution solution = solve(text);
        assertThat(solution.status().label() + solution.reason() + solution.warnings())
                .contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cg-descent",
                "prp+",
                "lbfgs",
                "bfgs",
                "tn",
                "auto/search=wolfe",
                "cg-descent/preconditioner=structure"
            })
    void everyKindOfMethodRunsInsideTheAugmentedLagrangian(String method) {
        Solver solver = Solver.of(method);
        Solution found = Model.parse(
                        "var x var y in [0, inf] maximize x + y subject to disc: x^2 + y^2 <= 2 subject to far: x <= 5")
                .compile()
                .solve(solver);
        assertThat(found.converged()).isTrue();
        assertThat(found.point()).containsExactly(new double[] {1, 1}, within(1e-5));
        assertThat(found.result().multipliers()).containsExactly(new double[] {0.5, 0}, within(1e-5));
        assertThat(Model.parse("var x subject to x^2 == 4")
                        .compile()
                        .solve(solver)
                        .converged())
                .isTrue();
        assertThat(Model.parse("var x minimize x subject to x^2 == -1")
                        .compile()
                        .solve(solver)
                        .reason())
                .contains("infeasible");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "cg-descent"})
    void anEarlyStopReturnsTheBestPointAndSaysWhich(String method) {
        Problem problem = Model.parse(
                        "var x = 9 var y = 1 minimize exp(x) + y^4 + abs(x - y) subject to x^2 + y^2 <= 2")
                .compile();
        for (int most = 0; most < 8; most++) {
            Solution stopped =
                    problem.solve(Solver.of(method).withMaxIterations(most).withTrace(true));
            double x = stopped.scalar("x");
            double y = stopped.scalar("y");
            assertThat(stopped.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(stopped.result().trace()).hasSize(most + 1);
            assertThat(stopped.value()).isCloseTo(Math.exp(x) + Math.pow(y, 4) + Math.abs(x - y), within(1e-9));
            assertThat(stopped.violation())
                    .isCloseTo(Math.max(0, x * x + y * y - 2), within(1e-12))
                    .isLessThanOrEqualTo(Collections.min(stopped.result().violationTrace()));
            assertThat(stopped.message()).contains(stopped.violation() == 0 ? "best feasible" : "least infeasible");
            assertThat(problem.solve(Solver.of(method).withMaxEvaluations(1 + 3L * most))
                            .evaluations())
                    .isEqualTo(1 + 3L * most);
        }
        assertThat(problem.solve(Solver.of(method).withCallback(Iteration::stop))
                        .status())
                .isEqualTo(Status.CANCELLED);
    }

    /** Three shares with errors s each, and one of them redundant: s² = RSS/1, and each variance is 2s²/3. */
    @Test
    void anActiveConstraintGivesAFitADegreeOfFreedom() {
        String shares =
                "param y = [0.52, 0.31, 0.2] var p[1..3] minimize sum((y[i] - p[i])^2 for i in 1..3) subject to p[1] <= 9 ";
        Uncertainty errors = solve(shares + "subject to p[1] + p[2] + p[3] <= 1 subject to 2*(p[1] + p[2] + p[3]) == 2")
                .uncertainty();
        assertThat(errors.description()).contains("1 degree of freedom", "1 active constraint");
        assertThat(errors.covariance()[2]).containsExactly(new double[] {-1e-4, -1e-4, 2e-4}, within(1e-12));
    }

    /** On the circle, the log-likelihood 4 cos(angle) has the curvature 4, all of it the constraint's. */
    @Test
    void aConstraintsCurvatureCountsInTheErrors() {
        Uncertainty errors = solve("var x = 1 var y = 1 maximize 4*x subject to x^2 + y^2 == 1")
                .uncertainty();
        assertThat(errors.standardErrors()).containsExactly(new double[] {0, 0.5}, within(1e-7));
    }

    @Test
    void aMultiplierIsAskedForByItsNameAndShape() {
        Solution solution = solve("var x minimize x^2 subject to floor[i in 1..2]: i <= x");
        assertThat(solution.multipliers("floor")).containsExactly(new double[] {0, -4}, within(1e-9));
        assertThatThrownBy(() -> solution.multiplier("floor")).hasMessageContaining("multipliers(\"floor\")");
        assertThatThrownBy(() -> solution.multipliers("flor")).hasMessageContaining("floor");
    }

    /** The catenary's energy is 5.0684801, and the error of 4,000 steps falls with their square. */
    @Test
    void aFinerGridTakesNoMoreSteps() {
        Solution found = Model.load(Path.of("problems-dsl/constrained/chain.opt"))
                .with("n", 40_000)
                .compile()
                .solve(Solver.of("auto").withMaxIterations(20));
        assertThat(found.converged()).isTrue();
        assertThat(found.value()).isCloseTo(5.0684801, within(1e-7));
    }

    /** Many charges have minima that are close in value. */
    @ParameterizedTest
    @CsvFileSource(files = "problems-dsl/constrained/reference.csv", numLinesToSkip = 1)
    void theLargeModelsReachTheirReferences(String name, int unknowns, int constraints, double best) {
        Solution solution = Model.load(Path.of("problems-dsl/constrained", name + ".opt"))
                .compile()
                .solve();
        assertThat(solution.converged() && solution.warnings().isEmpty()).isTrue();
        assertThat(solution.point()).hasSize(unknowns);
        assertThat(solution.result().multipliers()).hasSize(constraints);
        assertThat(solution.value()).isCloseTo(best, within((name.equals("electrons") ? 1e-4 : 1e-7) * best));
        assertThat(solution.violation()).isLessThan(1e-12);
        assertThat(solution.iterations()).isLessThan(100);
    }
}
