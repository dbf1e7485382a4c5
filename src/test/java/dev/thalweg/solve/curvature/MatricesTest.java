package dev.thalweg.solve.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.Ldl;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatricesTest {
    private static final String LONG = "param n = 1000 var x[i in 1..n] = 0.1*sin(i) ";
    private static final String GRID = """
            param m = 40 var u[1..m, 1..m]
            minimize sum((u[i, j] - u[i-1, j])^2 + (u[i, j] - u[i, j-1])^2 for i in 2..m, j in 2..m)
                   + sum(exp(u[i, j]) for i in 1..m, j in 1..m)
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        minimize sum(exp(x[i]) for i in 1..n)                                                  | 0    | 0
        minimize sum(cosh(x[2*i] - x[2*i-1]) + x[2*i]^2 for i in 1..n/2)                       | 500  | 0
        minimize x[1]^2 + sum(cosh(x[i] - x[i-1]) + x[i]^2 for i in 2..n)                      | 999  | 0
        minimize x[1]^2 + sum(cosh(x[i] - x[1]) for i in 2..n)                                 | 999  | 0
        minimize sum(x[i]^2 for i in 1..n) + cosh(sum(x[i] for i in 1..n))                     | 1001 | 1
        minimize sum(x[i]^2 for i in 1..n) + logsumexp(x[i] for i in 1..n)                     | 1002 | 2
        minimize sum(x[i]^2 for i in 1..n) + sum((x[i] - sum(x[j] for j in 1..n)/n)^2 for i in 1..n where i % 2 == 0) | 1501 | 1
        let P[i in 1..n] = if i == 1 then x[1] else P[i-1] + x[i] minimize sum(P[i]^2 for i in 1..n) | 5000 | 250
        """)
    void keepsTheFactorsExactAndSparse(String objective, int mostEntries, int mostKept) {
        Matrices matrices = new Matrices(LONG + objective);
        Plan plan = matrices.plan();
        assertThat(plan.factorEntries()).isLessThanOrEqualTo(mostEntries + 3 * mostKept);
        assertThat(plan.kept()).isLessThanOrEqualTo(mostKept);
        matrices.assertInverts(plan);
    }

    @Test
    void ordersAGridWithLessFillThanItsBand() {
        Matrices matrices = new Matrices(GRID);
        assertThat(matrices.plan().factorEntries()).isLessThan(40 * 40 * 40 / 2);
        matrices.assertInverts(matrices.plan());
    }

    @Test
    void aFactorizationCanBeStopped() {
        Plan plan = new Matrices(GRID).plan();
        assertThatThrownBy(() -> new Ldl(plan.analysis)
                        .factor(
                                new double[plan.pattern.cells()],
                                new double[plan.variables()],
                                new Supervision(1, () -> true)))
                .isInstanceOf(Stopped.class);
    }

    @Test
    void aSharedSumCanMakeUpForNegativeCurvature() {
        Matrices matrices =
                new Matrices(LONG + "minimize sum(x[i]^2 for i in 2..n) - x[1]^2/1e4 + sum(x[i] for i in 1..n)^2");
        matrices.assertInverts(matrices.plan());
    }

    @Test
    void aSharedSumCanMakeTheHessianIndefinite() {
        Matrices matrices = new Matrices(LONG + "minimize sum(x[i]^2 for i in 1..n) - sum(x[i] for i in 1..n)^2/900");
        assertThat(matrices.factor(matrices.plan()).isExact()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(exp(x[i]*x[j]) for i in 1..6, j in 1..i)",
                "sum(sin(sum(x[j]*x[i] for j in i..min(6, i + 2))) for i in 1..6 where i != 3)",
                "sum((x[i] - (if i > 1 then x[i-1] else 0))^4 for i in 1..6)",
                "sum(if x[i] > 0 then log(1 + sum(x[j]^2 for j in 1..i)) else x[i]^3 for i in 1..6)^2",
                "prod(x[i] + 2 for i in 1..6) + max(x[i]^2 for i in 1..6)^2 + min(x[i] for i in 1..6)^3",
                "sum(x[1 + sum(1 for j in 1..i-1)]^4 for i in 1..6) + sum(x[i]^3 for i in 7..6)",
                "sum(x[i]*x[7 - i]*x[1] for i in 1..6)",
            })
    void coversTheLanguage(String objective) {
        Matrices matrices = new Matrices("var x[i in 1..6] = sin(i) minimize " + objective);
        Matrices.assertClose(matrices.dense(matrices.structure.hessian().orElseThrow()), matrices.byProducts());
    }

    @Test
    void aWrittenOutTermOfManyUnknownsIsSplit() {
        String wide = IntStream.rangeClosed(1, 60)
                .mapToObj(i -> i + "*sin(x[" + i + "])")
                .collect(Collectors.joining(" + "));
        Matrices matrices = new Matrices("var x[i in 1..60] = 1/i minimize log(" + wide + ")^2");
        Matrices.assertClose(matrices.dense(matrices.structure.hessian().orElseThrow()), matrices.byProducts());
    }

    /** Each is the sum over k = 1, 2 of 3 (ab k - 1)², whose Gauss-Newton matrix is 30 (b, a)(b, a)ᵀ. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize 3*sum((a*b*k - 1)^2 for k in 1..2)",
                "minimize 3*(a*b - 1)^2 + (2*a*b - 1)*(2*a*b - 1)*3 + 7",
                "func r(k) = a*b*k - 1 minimize sum(6*r(k)*r(k)/2 for k in 1..3 where k < 3)",
                "let r[k in 1..2] = a*b*k - 1 let total = sum(abs(r[k])^2 for k in 1..2) minimize total*3",
                "let r[k in 1..2] = if k == 1 then a*b - 1 else r[k-1] + a*b param w = [3, 3] minimize sum(w[k]*r[k]^2 for k in 1..2)",
                "let part[k in 1..2] = sum((sum(a*b for j in 1..k) - 1)^2 for i in 1..3) minimize sum(part[k] for k in 1..2)",
            })
    void findsTheSquaresHoweverTheyAreWritten(String rest) {
        Matrices matrices = new Matrices("var a = 2 var b = 5 " + rest);
        Matrices.assertClose(
                matrices.dense(matrices.structure.gaussNewton().orElseThrow()),
                new double[][] {{750, 300}, {300, 120}});
    }

    /** The residual a/b has the gradient g = (1/5, -2/25), and the matrix is 2ggᵀ. */
    @Test
    void aQuotientOfSquaresIsASquare() {
        Matrices matrices = new Matrices("var a = 2 var b = 5 minimize a^2/b^2");
        Matrices.assertClose(
                matrices.dense(matrices.structure.gaussNewton().orElseThrow()),
                new double[][] {{0.08, -0.032}, {-0.032, 0.0128}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"a^2 - b^2", "a^2 + b", "a^2/b", "sqrt(a^2 + b^2)", "a*b"})
    void takesNothingElseForSquares(String objective) {
        assertThat(new Matrices("var a = 2 var b = 5 minimize " + objective).structure.gaussNewton())
                .isEmpty();
    }
}
