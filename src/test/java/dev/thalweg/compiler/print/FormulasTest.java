package dev.thalweg.compiler.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected formulas follow from the rules of calculus, and are written as a textbook would. */
class FormulasTest {
    private static final String CHAIN = """
            param n = %d
            var x[1..n]
            minimize sum(100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2 for i in 1..n-1)
            """;

    private static GradientPrinter unbound(String text) {
        return new GradientPrinter(Checker.check(text, ModelLimits.DEFAULT), text, null);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10, 1_000_000})
    void aChainHasThreeLinesWhateverItsLength(int n) {
        assertThat(Printed.printer(CHAIN.formatted(n)).opt()).isEqualTo("""
                let df_dx[i in 1..n] = if i == 1 then -400*x[1]*(x[2] - x[1]^2) - 2*(1 - x[1])
                    else if i < n then 200*(x[i] - x[i-1]^2) - 400*x[i]*(x[i+1] - x[i]^2) - 2*(1 - x[i])
                    else 200*(x[n] - x[n-1]^2)  # for n >= 2
                """);
    }

    @Test
    void pairsGiveOddAndEven() {
        assertThat(unbound("param n = 8 var x[1..n] minimize sum(x[2*k-1]^2*x[2*k] for k in 1..n/2)")
                        .opt())
                .isEqualTo("""
                        let df_dx[i in 1..n] = if i % 2 == 1 then 2*x[i+1]*x[i]
                            else x[i-1]^2
                        """);
    }

    @Test
    void anArrowsTipGetsASum() {
        assertThat(unbound("param n = 8 var x[1..n] minimize sum((x[i] - x[n])^2 for i in 1..n-1)")
                        .opt())
                .isEqualTo("""
                        let df_dx[i in 1..n] = if i < n then 2*(x[i] - x[n])
                            else -2*sum(x[j] - x[n] for j in 1..n-1)
                        """);
    }

    @Test
    void anIndexFromDataKeepsItsLoop() {
        String text = "data t var x[1..5] minimize sum(t.\"the \"\"w\"\"\"[k]*x[t.to[k]]^3 for k in 1..len(t))";
        assertThat(unbound(text).opt())
                .isEqualTo("let df_dx[i in 1..5] = 3*sum(t.\"the \"\"w\"\"\"[k]*x[t.to[k]]^2 for k in 1..len(t)"
                        + " where t.to[k] == i)\n");
    }

    @Test
    void anInnerSumIsNamed() {
        assertThat(unbound("param n = 8 var x[1..n] minimize (sum(x[i]^2 for i in 1..n) - 1)^2")
                        .opt())
                .isEqualTo("""
                        let s1 = sum(x[i]^2 for i in 1..n)
                        let df_dx[i in 1..n] = 4*x[i]*(s1 - 1)
                        """);
    }

    @Test
    void aRecurrenceRunsBackward() {
        String text = """
                param n = 8
                var a
                let h[t in 1..n] = if t == 1 then 1 else a*h[t-1]
                minimize sum(h[t]^2 for t in 1..n)
                """;
        assertThat(unbound(text).opt()).isEqualTo("""
                let df_dh_back[t in 1..n] = if t == 1 then 2*h[n]
                    else 2*h[n-t+1] + a*df_dh_back[t-1]
                let df_dh[t in 1..n] = df_dh_back[n-t+1]
                let df_da = sum(df_dh[t]*h[t-1] for t in 2..n)
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.1*x^3              | 0.3*x^2
            x^2/3                | 2*x/3
            -(-x)^2              | -2*x
            1/x                  | -1/x^2
            x^(1/3)              | x^(-2/3)/3
            x*x + 3*x^2          | 8*x
            1e-20*x^2            | 2e-20*x
            x*log(x)             | log(x) + 1
            log10(x)             | 1/(log(10)*x)
            erf(x)               | 2*exp(-x^2)/sqrt(pi)
            cos(pi*x)            | -pi*sin(pi*x)
            2^x                  | log(2)*2^x
            softplus(-x)         | -sigmoid(-x)
            floor(x)             | 0
            if x > 0 then x^2 else -x       | if x > 0 then 2*x else -1
            sum((k + 1)*x^k for k in 0..9)  | sum((k + 1)*k*x^(k - 1) for k in 1..9)
            """)
    void coefficientsAndSignsAreTidy(String objective, String derivative) {
        assertThat(unbound("var x minimize " + objective).opt()).isEqualTo("let df_dx = " + derivative + "\n");
    }

    @Test
    void newNamesAvoidTheModelsOwn() {
        String text = "param i = 2 func s1(a) = a var df_dx var x[1..3] minimize sum(x[k] for k in 1..3)^i";
        assertThat(unbound(text).opt()).contains("let s2 = ", "let df_dx_[j in 1..3] = ");
    }

    @Test
    void aHiddenFunctionIsPointedOut() {
        assertThat(unbound("var cos minimize sin(cos)").opt())
                .startsWith("# Built-in functions")
                .contains(": cos\n");
    }

    @Test
    void latexHasTheSameCases() {
        assertThat(unbound("param n = 8 var θ[1..n] minimize sum((θ[i+1] - θ[i])^2/3 for i in 1..n-1)")
                        .latex())
                .isEqualTo("""
                        \\begin{align*}
                        \\frac{\\partial f}{\\partial \\theta_{i}} &= \\begin{cases}
                          -\\frac{2 \\, \\left(\\theta_{2} - \\theta_{1}\\right)}{3} & \\text{if } i = 1 \\\\
                          \\frac{2 \\, \\left(\\theta_{i} - \\theta_{i - 1}\\right)}{3} - \\frac{2 \\, \\left(\\theta_{i + 1} - \\theta_{i}\\right)}{3} & \\text{if } i < n \\\\
                          \\frac{2 \\, \\left(\\theta_{n} - \\theta_{n - 1}\\right)}{3} & \\text{otherwise}
                          \\end{cases}, \\quad 1 \\le i \\le n \\\\
                        &\\text{for } n \\ge 2
                        \\end{align*}
                        """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lambda   | \\lambda
            Sigma    | \\Sigma
            Alpha    | \\text{Alpha}
            input    | \\text{input}
            β0       | {\\beta_{0}}
            max_rate | \\text{max\\_rate}
            größe    | \\text{größe}
            Δt       | \\text{$\\Delta$t}
            """)
    void namesAreTextInLatex(String name, String latex) {
        assertThat(LatexNames.symbol(name)).isEqualTo(latex);
    }

    @Test
    void headersAreTextInLatex() {
        assertThat(unbound("data t var x minimize x*t.\"50% \\input{a}_$^~#&\"[1]")
                        .latex())
                .contains(
                        "\\text{t.50\\% \\textbackslash{}input\\{a\\}\\_\\$\\textasciicircum{}\\textasciitilde{}\\#\\&}_{1}");
    }

    @Test
    void aFormulaThatDoublesTooOftenIsRefused() {
        String text = IntStream.range(0, 40)
                .mapToObj(k -> "func f" + (k + 1) + "(a) = g(f" + k + "(a))\n")
                .collect(Collectors.joining("", "func g(a) = a*sin(a)\nfunc f0(a) = a\n", "var x minimize f40(x)"));
        assertThatThrownBy(() -> unbound(text).opt()).isInstanceOf(MistakeException.class);
    }
}
