package dev.thalweg.solve.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.run.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default method says of compiled models. The minima are worked out by hand. */
class VerdictTest {
    private static Solution solve(String text) {
        return Model.parse(text).compile().solve();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var x minimize x^3 + x^4                                                                | -0.10546875
        var x minimize (abs(x) - 1)^2                                                           | 0
        var x var y minimize (y - x^2)*(y - 2*x^2) + x^6/6                                      | -0.08333333333333333
        var x[1..3] minimize x[1]*x[2]*x[3] + sum(x[i]^4 for i in 1..3)/4                       | -0.25
        var x in [0, 1] var y in [0, 1] var z in [0, 1] minimize 100*x*y + x^4 + y^4 - z^2            | -1
        var x in [0, 1] var y in [0, 1] minimize 2*x*y + x^2/2 + y^2/2                          | 0
        var x in [0, 4] var y in [0, 4] maximize 3*sqrt(x*y) - x - 2*y                          | 0.5
        var x in [0, inf] maximize 100*sqrt(x) - x                                              | 2500
        var p[1..200] in [0, 1] minimize sum(p[i]*log(p[i]) + p[i]*log(i) for i in 1..200)/sum(1/i for i in 1..200) | -0.36787944117144233
        var x = 1 var y = 2 minimize abs(x) + y^2 | 0
        var x = 3 var y = 2 minimize 5*hypot(x, y) + hypot(x - 1, y) + hypot(x, y - 1) | 2
        var x minimize 1e14*(x^4 - x^2)                                                         | -2.5e13
        var x minimize (x/1e12)^4 - (x/1e12)^2                                                  | -0.25
        var x = 1e30 minimize (x - 1)^4 + 1                                                     | 1
        var x[1..5000] minimize sum((x[i]^2 - 1)^2 for i in 4000..4000) + sum((x[i] - 1)^2 for i in 1..5000 where i != 4000) | 0
                    var p in [0, 1] = 0.5 maximize 0*log(p) + 10*log(1 - p) | 0
            var m[1..2] in [0, inf] = 1 maximize sum((k - 1)*log(m[k]) - m[k] for k in 1..2) | -1
            var m[1..300] in [0, inf] = 3 maximize sum((k % 2)*log(m[k]) - m[k] for k in 1..300) | -150
            var w[1..3] in [0, inf] = 1 maximize sum((k - 1)*log(w[k]/(w[1] + w[2] + w[3])) for k in 1..3) | -1.9095425048844386
            var a = 1 var k = 1 minimize sum((a*exp(-k*100*t) - 16/2^t)^2 for t in 1..4) | 0
            var a = 1 var m var s = 1 minimize sum((a*exp(-(t - m)^2/s^2) - 9/2^((t - 27)^2))^2 for t in 25..29) | 0
            var K = 70 var A = 100 var b = 0.05 minimize sum((K/(1 + A*exp(-b*t)) - 70*sigmoid(0.4*(t - 118)))^2 for t in 110..124) | 0
            var x[1..2000] in [0, 1] maximize sum(x[i]^2 for i in 1..2000)                          | 2000
        """)
    void goesOnToAMinimum(String text, double optimum) {
        Solution solution = solve(text);
        assertThat(solution.value())
                .as(solution.toString())
                .isCloseTo(optimum, within(1e-9 * (1e-3 + Math.abs(optimum))));
        assertThat(solution.warnings()).isEmpty();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var x = 1 minimize 1 + 1/x                                                             | x drifts
        var x var y minimize exp(-x) + (y - 2)^2 + 1                                           | x drifts
        var a = 1 var k in [0, inf] = 1 minimize sum((a*t/(k + t) - 2*t - t^2/100)^2 for t in 1..9) | a and k drift
        var a in [0, inf] var k = 1 minimize sum((a*exp(-k*t) + 1)^2 for t in 1..5)            | doesn't change with k
        var x = -3 var y minimize max(0, 1 - x)^2 + (y - 1)^2 + 5                              | doesn't change with x
                    param y = [3, 4, 3, 5] var m in [0, inf] = 1 var r in [0, inf] = 1 maximize sum(lgamma(y[k] + r) - lgamma(r) + r*log(r/(r + m)) + y[k]*log(m/(r + m)) for k in 1..4) | r drifts
            var w[1..300] minimize sum(softplus(-(-1)^i*(w[i] + w[i-1]/2)) for i in 2..300)        | more drift
        """)
    void warnsOfUnknownsThatAreNotDetermined(String text, String words) {
        Solution solution = solve(text);
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(String.join(" ", solution.warnings())).contains(words);
        assertThat(solution.iterations()).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var a = 1 var b = 1 minimize sum((a*b*t - 1e9*t - (-1)^t)^2 for t in 1..9)",
                "var a var b var unused minimize sum((a + b - t)^2 for t in 1..9)",
                "var p[i in 1..7, c in 1..3] = 0.9*((i div 2^(c-1)) % 2) + sin(i*c)/10 minimize sum(sum((p[i,c] - p[j,c])^2 for c in 1..3)^-6 - 2*sum((p[i,c] - p[j,c])^2 for c in 1..3)^-3 for i in 1..7, j in 1..i-1)",
                "var u[i in 1..60] = sin(i) var v[j in 1..60] = cos(j) minimize sum((u[i]*v[j] - 1/(i + j))^2 for i in 1..60, j in 1..60)",
                "var x = 3 minimize x^4 + 1",
                "var x minimize x^8",
                "var z[1..6] let L = logsumexp(z[i] for i in 1..6) minimize sum(exp(z[i] - L)*(z[i] - L + i) for i in 1..6)",
                "param n = [5, 3, 2] var w[1..3] in [0, inf] = 1 maximize sum(n[i]*log(w[i]/(w[1] + w[2] + w[3])) for i in 1..3)",
                "var c[0..3] = 1 minimize sum((sum(c[j]*t^j for j in 0..3) - sin(t/8))^2 for t in 1990..2020)",
            })
    void aSymmetryOrAFlatMinimumEarnsNoWarning(String text) {
        Solution solution = solve(text);
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "auto/stop=max-norm/tolerance=0"})
    void aSolveThatDivergesSaysSoEarly(String method) {
        Solution solution = Model.parse("var x = 1 var y minimize (y - 1)^2 - log(x)")
                .compile()
                .solve(Solver.of(method));
        assertThat(solution.reason()).contains("diverging");
        assertThat(solution.message()).contains("x keeps growing");
        assertThat(solution.iterations()).isLessThan(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var m var s in [0, inf] = 1 minimize log(s) + (m - 1)^2/s^2 | s keeps shrinking
            param t = [20, 40, 41, 70] var a var b maximize sum((k > 2)*log(sigmoid(a + b*t[k])) + (k <= 2)*log(1 - sigmoid(a + b*t[k])) for k in 1..4) | growing
            """)
    void aLikelihoodWithoutAMaximumIsNotConverged(String text, String words) {
        Solution solution = solve(text);
        assertThat(solution.reason()).as(solution.toString()).contains("diverging");
        assertThat(solution.message()).contains(words);
    }

    /** The chain's Jacobian is singular up to rounding, so steps could creep along it for ever. */
    @ParameterizedTest
    @CsvSource({"20, 5", "25, 3", "30, 3", "1000, 3"})
    void aSolveThatIsFinishedStops(int size, double start) {
        Solution solution = solve("var x[i in 1.." + size + "] in [if i % 2 == 1 then 1 else -100, 100] = " + start
                + " minimize (x[1] - 1)^2 + sum(4*(x[i] - x[i-1]^2)^2 for i in 2.." + size + ")");
        assertThat(solution.converged()).isTrue();
        assertThat(solution.value()).isLessThan(1e-11);
        assertThat(solution.iterations()).isLessThan(500);
    }

    /** The data lie on the curve, so the fit must recover its numbers. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var a var b         | a*exp(b*t)            | 100*exp(0.04*(t - 2000))      | 0.04
        var a = 1 var b = 0.1 | a*exp(b*t)          | 100*exp(0.25*(t - 2000))      | 0.25
        var a var b = -0.01 var c | a*exp(b*t) + c  | 20 + 50*exp(-0.08*(t - 2000)) | -0.08
        var a[1..2] = 1 var b = 2003 | a[1]/(1 + (t - b)^2/9) + a[2] | 7e5/(1 + (t - 2006)^2/9) + 1e4 | 2006
        """)
    void aFitNeedsNoStartForItsLinearUnknowns(String unknowns, String curve, String data, double nonlinear) {
        Solution fit = solve(unknowns + " minimize sum((" + curve + " - (" + data + "))^2 for t in 1995..2015)");
        assertThat(fit.converged() && fit.warnings().isEmpty())
                .as(fit.toString())
                .isTrue();
        assertThat(fit.scalar("b")).isCloseTo(nonlinear, within(1e-7 * Math.abs(nonlinear)));
        assertThat(fit.iterations()).isLessThan(40);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        var a var k var c minimize sum((a*exp(-k*t) + c/t - t)^2 for t in 1..5)                    | {0, 2}
        var b[1..3] minimize sum((b[2]*t^b[1] + b[3] - t)^2 for t in 1..5)                         | {1, 2}
        var a var b minimize (a*b - 1)^2 + (a - 2)^2                                               | {0}
        var w[1..2] var m[1..2] minimize sum((sum(w[j]*cos(m[j]*t) for j in 1..2) - t)^2 for t in 1..5) | {0, 1}
        var a var r let s[t in 0..5] = if t == 0 then a else r*s[t-1] minimize sum((s[t] - t)^2 for t in 0..5) | {0}
        var a var b minimize sum((if a > t then a - t else b - t)^2 for t in 1..5)                 | {1}
        var a minimize (1/a - 2)^2                                                                 | {}
        var a minimize cosh(a)                                                                     | {}
        """)
    void theCompilerSeesWhichUnknownsAreLinear(String text, String positions) {
        assertThat(Target.of(Model.parse(text).compile().objective())
                        .structure()
                        .orElseThrow()
                        .linear())
                .hasToString(positions);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "lbfgs", "cg-descent"})
    void stepsStopShortOfABoundWhereTheObjectiveIsUndefined(String method) {
        Solution solution = Model.parse("var p in [0, 1] = 0.5 var y in [0, 1] = 0.5 minimize p*log(p) + 8*p + 3*y")
                .compile()
                .solve(Solver.of(method));
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.scalar("p")).isCloseTo(Math.exp(-9), within(1e-9));
        assertThat(solution.scalar("y")).isZero();
    }
}
