package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private static final String CHAIN =
            "var x[1..2000] minimize sum(cosh(x[i] - x[i-1]) for i in 2..2000) + (x[1] - 1)^2 + (x[2000] - 1)^2";

    private static Problem compile(String text) {
        return Model.parse(text).compile();
    }

    /** Solves as a plain Java objective, which tells nothing of its structure. */
    private static Result solvePlainly(Problem problem, double[] start) {
        ModelObjective objective = problem.objective();
        return Solver.of("auto")
                .withMaxEvaluations(5000)
                .minimize((x, gradient) -> objective.evaluate(x, gradient), start);
    }

    private static void assertAllOnes(Result result, double tolerance) {
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(Arrays.stream(result.point()).map(x -> Math.abs(x - 1)).max().orElseThrow())
                .isLessThan(tolerance);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x = 1 var y = -3 minimize (x - y)^2 + 1e-10*(x + y - 2)^2",
                "var x var y minimize (x - 1)^2 + 1e-20*(y - 1)^2",
                "var x = 3 minimize (x - 1)^4",
                "var x minimize 1e-30*cosh(x - 1)",
                "var x = -1.2 var y = 1 minimize 1e15 + 100*(y - x^2)^2 + (1 - x)^2",
                "var x = 200 var y = -100 minimize exp(x - 1) - x + cosh(y - 1)",
                "var x = 3 var y minimize exp(x - 1) - x + (y - x)^2",
                "var x[1..200] minimize sum((if i == 7 then 1e-18 else i)*(x[i] - 1)^2 for i in 1..200)",
            })
    void takesNoFlatValleyForAMinimum(String text) {
        Problem problem = compile(text);
        assertAllOnes(problem.solve().result(), 1e-7);
        assertAllOnes(solvePlainly(problem, problem.start()), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var a var b minimize (a*b - 1)^2                                                         | 0
        var a var b = 1 minimize a^4 - a^2 + b^2                                                 | -0.25
        var a = 1 var b = 3 var unused minimize cosh(a + b) + (a + b)^2                          | 1
        var a = 1 var b = 3 minimize (a*b - 1)^2 + (a*b - 3)^2                                   | 2
        var a = 3 var b = -1 var c var d = 1 minimize (a + 10*b)^2 + 5*(c - d)^2 + (b - 2*c)^4 + 10*(a - d)^4 | 0
        var x[i in 1..3] in [-i, i] minimize sum(x[i]*(i - 1.5) for i in 1..3)                   | -6
        var x[i in 1..300] in [-1, 1] minimize sum(x[i]*(-1)^i for i in 1..300)                  | -300
        var x = 1 minimize 3                                                                     | 3
        """)
    void copesWithSaddlesAndSingularHessians(String text, double minimum) {
        Solution solution = compile(text).solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.value()).isCloseTo(minimum, within(1e-12));
        assertThat(solution.evaluations()).isLessThan(100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var x var y = 1 minimize y^2 - x",
                "var x var y = 1 minimize (x - y)^2 - x",
                "var x = 1 maximize x^2",
                "var x[1..100] minimize sum((x[i] - x[i-1])^2 for i in 2..100) - x[1]",
                "var x[1..100] minimize sum(x[i] for i in 1..100)",
            })
    void reportsAnEndlessSlope(String text) {
        assertThat(compile(text).solve().status()).isEqualTo(Status.UNBOUNDED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var a = 2 minimize (a^2 - 3)^2                                           | auto chose Levenberg-Marquardt steps
        var a = 2 minimize cosh(a)                                               | auto chose trust-region Newton steps
        var x[1..500] = 1 minimize sum(cosh(x[i]) for i in 1..500)               | on the diagonal Hessian
        var x[1..500] = 1 minimize sum(cosh(x[i]) for i in 1..500) + sum(x[i] for i in 1..500)^2 | with 1 shared value
        """)
    void saysWhatItChose(String text, String choice) {
        assertThat(compile(text).solve().message()).endsWith(choice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"S^2 + S^4", "cosh(S/1e6)"})
    void aSharedSumMayDwarfTheOtherTerms(String term) {
        assertAllOnes(compile("""
                param n = 10000 var x[i in 1..n] = 1 - i/n let S = sum(i*(x[i] - 1) for i in 1..n)
                minimize sum((x[i] - 1)^2 for i in 1..n) +
                """ + term).solve().result(), 1e-7);
    }

    @Test
    void fitsAQuarticInCalendarYears() {
        String model =
                "param from var c[0..4] minimize sum((sum(c[j]*(from + k)^j for j in 0..4) - sin(k/8))^2 for k in 0..25)";
        Solution centred = Model.parse(model).with("from", -12).compile().solve();
        Solution raw = Model.parse(model).with("from", 2000).compile().solve();
        assertThat(raw.converged()).as(raw.toString()).isTrue();
        // The leading coefficient doesn't depend on the origin.
        assertThat(raw.array("c")[4] / centred.array("c")[4]).isCloseTo(1, within(1e-4));
    }

    @Test
    void aLargeDenseModelThatIsEasyNeedsNoHessian() {
        Solution solution = compile("""
                param n = 1200 var x[1..n]
                minimize sum((x[i] - 1)^2 for i in 1..n) + sum((x[i] - x[j])^2/(n + i + j) for i in 1..n, j in 1..i-1)
                """).solve();
        assertAllOnes(solution.result(), 1e-8);
        assertThat(solution.hessianEvaluations()).isZero();
        assertThat(solution.message()).endsWith("auto chose limited-memory BFGS steps");
    }

    @Test
    void aToleranceMeansTheGradientTestAndNothingElse() {
        Problem steep = compile("var x = 1 minimize 1e20*(x^2 - 2)^2");
        assertThat(steep.solve().converged()).isTrue();
        assertThat(steep.solve(Solver.of("auto").withTolerance(1e-6)).status()).isEqualTo(Status.STALLED);
        Solution flat =
                compile("var x minimize 1e-9*(x - 1)^2").solve(Solver.of("auto").withTolerance(1e-6));
        assertThat(flat.converged()).isTrue();
        assertThat(flat.iterations()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {CHAIN, "var a = 1 var b = 1 minimize sum((a*exp(b*k/9) - k)^2 for k in 1..9)"})
    void aSolveFromItsOwnAnswerConverges(String text) {
        Problem problem = compile(text);
        Solution first = problem.solve();
        Solution again = problem.solve(Solver.of("auto"), first);
        assertThat(again.converged()).isTrue();
        assertThat(again.point()).containsExactly(first.point(), within(1e-8));
        assertThat(solvePlainly(problem, again.point()).converged()).isTrue();
        assertThat(problem.solve().point()).containsExactly(first.point());
    }

    @Test
    void theThreadsDoNotChangeTheBits() {
        Problem problem = compile("""
                param n = 600 var x[i in 1..n] = sin(i)
                minimize sum(cosh(x[i] - x[j] - cos(i*j))/(i - j)^3 for i in 1..n, j in 1..i-1) + x[1]^2
                """);
        Solver solver = Solver.of("lbfgs").withPreconditioner("structure").withMaxIterations(3);
        assertThat(problem.solve(solver.withThreads(2)).point())
                .containsExactly(problem.solve(solver.withThreads(1)).point());
    }

    @Test
    void aSumInABranchThatIsNeverTakenMayBeInvalid() {
        Solution solution = compile("""
                param m = 5 var x[1..3]
                minimize sum(if m < 4 then x[i]*sum(x[j]^2 for j in 1..m) else cosh(x[i] - 1) for i in 1..3)
                """).solve();
        assertThat(solution.point()).containsExactly(new double[] {1, 1, 1}, within(1e-7));
    }

    @Test
    void aWrongGradientIsNotTakenForConvergence() {
        Result result = Solver.of("auto")
                .minimize(
                        (x, gradient) -> {
                            gradient[0] = 2 * x[0] + 5;
                            return x[0] * x[0];
                        },
                        new double[] {3});
        assertThat(result.status()).isEqualTo(Status.STALLED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cg-descent", "prp+", "lbfgs", "tn", "auto"})
    void theStructurePreconditionsOtherMethods(String method) {
        Solution solution = compile(CHAIN)
                .solve(Solver.of(method).withPreconditioner("structure").withTolerance(1e-10));
        assertAllOnes(solution.result(), 1e-4);
        // Without it, news of the ends would need 1,000 iterations to reach the middle.
        assertThat(solution.iterations()).isLessThan(20);
    }
}
