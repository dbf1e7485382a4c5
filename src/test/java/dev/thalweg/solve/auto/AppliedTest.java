package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The applied models on their small tables, and the default method where their Hessians are dear. */
@Tag("slow")
class AppliedTest {
    private static Model model(String name) {
        return Model.load(Path.of("problems-dsl/applied", name + ".opt"));
    }

    /** The minima are those of SciPy's L-BFGS-B on the benchmark's twins in JAX. */
    @ParameterizedTest
    @CsvSource({
        "bundle, 68.05234254", "deblur, 0.5967494948", "elastic, -1.1124e-6", "gp, -37.98914057", "hmm, -176.3859149",
        "kalman, 210.8814931", "lotka, 0.1405127980", "mds, 5788.284987", "multinomial, 155.6338863",
                "nmf, 1.938839286",
        "posegraph, 30.26621293"
    })
    void reachesTheMinimum(String name, double minimum) {
        Solution solution = model(name).compile().solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.warnings()).isEmpty();
        assertThat(solution.value()).isCloseTo(minimum, within(1e-9 * Math.abs(minimum) + 1e-10));
    }

    /** These have many minima, so it must do about as well as SciPy. */
    @ParameterizedTest
    @CsvSource({"cluster, -60.73", "network, 1.594", "tsne, 5.295"})
    void reachesOneOfManyMinima(String name, double peer) {
        Solution solution = model(name).compile().solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.value()).isLessThan(peer + 0.05 * Math.abs(peer));
        assertThat(solution.warnings().stream().anyMatch(warning -> warning.contains("drift")))
                .isEqualTo(name.equals("tsne"));
    }

    /** All pairs of 300 unknowns, in units that span six decades. The minimum is 0, where each is at its target. */
    @Test
    void aDearHessianIsNeverRecordedIfScalingDoes() {
        Problem problem = Model.parse("""
                param n = 300
                param unit[i in 1..n] = 10^(i % 7 - 3)
                var x[i in 1..n] = 0
                let r[i in 1..n] = x[i]/unit[i] - sin(i)
                minimize 1 + sum(r[i]^2 for i in 1..n) + sum(sum((r[i] - k*r[j])^2 for k in 1..2)^2 for i in 1..n, j in 1..i)/n
                """).compile();
        Solution solution = problem.solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.value()).isCloseTo(1, within(1e-9));
        assertThat(solution.hessianEvaluations()).isZero();
        assertThat(problem.solve(Solver.of("lbfgs").withMaxEvaluations(solution.evaluations()))
                        .value())
                .isGreaterThan(2);
    }

    /** The Hessian of a long recurrence would have over 100,000 entries, though there are only two unknowns. */
    @Test
    void fewUnknownsGoWithoutADearTape() {
        Solution solution = Model.parse("""
                param n = 20000
                var a = 0.1
                var b = 1
                let z[t in 1..n] = if t == 1 then 0 else a*z[t-1] + b*sin(t)
                let y[t in 1..n] = if t == 1 then 0 else 0.6*y[t-1] + 2*sin(t)
                minimize sum(log(cosh(z[t] - y[t])) for t in 1..n)
                """).compile().solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        assertThat(solution.point()).containsExactly(new double[] {0.6, 2}, within(1e-7));
        assertThat(solution.hessianEvaluations()).isZero();
    }

    /** Its tape is long, but the chain rule has little to do. First-order steps would need thousands of iterations. */
    @Test
    void anIllConditionedRegressionGetsItsHessianAtOnce() {
        Solution solution = Model.parse("""
                param X[k in 1..2000, j in 1..120] = exp(-((k/2000 - j/120)*60)^2)
                param y[k in 1..2000] = sum(X[k,j]*sin(j) for j in 1..120)
                var b[1..120]
                minimize 1 + sum((y[k] - sum(b[j]*X[k,j] for j in 1..120))^2 for k in 1..2000)
                """).compile().solve();
        assertThat(solution.point()[59]).isCloseTo(Math.sin(60), within(1e-6));
        assertThat(solution.iterations()).isLessThan(50);
    }
}
