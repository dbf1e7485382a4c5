package dev.thalweg.solve;

import static dev.thalweg.solve.Samples.CONVEX;
import static dev.thalweg.solve.Samples.ROSENBROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Samples.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MethodsTest {
    private static final double[] VALLEY_START = {-1.2, 1};

    @Test
    void everyMethodSolvesAConvexProblemWithAndWithoutBounds() {
        for (String name : Samples.methods()) {
            Solver solver = Solver.of(name).withTolerance(1e-6);
            assertConvexMinimum(solver.minimize(CONVEX, new double[12]), 0, 3);
            assertConvexMinimum(solver.minimize(CONVEX, Samples.filled(12, 1), Bounds.uniform(12, 0.5, 2)), 0.5, 2);
        }
    }

    @Test
    void yabeAndTakanoDoNotTakeRoundOffForCurvature() {
        // The slopes are those of a quadratic, where their correction is zero, but the constant swallows its values.
        Objective raised = (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                gradient[i] = (i + 1) * x[i];
                value += gradient[i] * x[i] / 2;
            }
            return 1e12 + value;
        };
        double[] start = Samples.filled(200, 1);
        for (String clipping : List.of("", "+")) {
            Result expected = Solver.of("dl" + clipping).minimize(raised, start);
            Result actual = Solver.of("yt" + clipping).minimize(raised, start);
            assertThat(actual.converged()).isTrue();
            assertThat(actual.iterations()).isCloseTo(expected.iterations(), within(2L));
        }
    }

    @Test
    void partsCombineFreely() {
        for (Catalog.Entry search : Catalog.lineSearches()) {
            for (Catalog.Entry restart : Catalog.restarts()) {
                for (String name : List.of("prp+", "lbfgs", "conmin/accelerate=true")) {
                    Solver solver =
                            Solver.of(name).withLineSearch(search.name()).withRestart(restart.name());
                    assertThat(solver.minimize(ROSENBROCK, VALLEY_START).point())
                            .as("%s %s %s", name, search.name(), restart.name())
                            .containsExactly(new double[] {1, 1}, within(1e-4));
                }
            }
        }
    }

    @Test
    void restartingAtEveryStepIsSteepestDescent() {
        double[] expected = after(Solver.of("steepest"), 8);
        for (String rule : List.of(
                "every/period=1", "every-n/multiple=0.5", "none+powell/threshold=1e-300", "conjugacy/cosine=1e-300")) {
            assertThat(after(Solver.of("fr").withRestart(rule), 8)).as(rule).containsExactly(expected, within(1e-12));
        }
        assertThat(after(Solver.of("fr"), 8)).isNotEqualTo(expected);
    }

    @Test
    void theAngleRuleKeepsEveryStepNearTheGradient() {
        List<double[]> points = new ArrayList<>();
        Solver.of("fr/restart=angle/cosine=0.5")
                .withMaxIterations(50)
                .withCallback(state -> points.add(state.point()))
                .minimize(ROSENBROCK, VALLEY_START);
        double[] g = new double[2];
        for (int k = 1; k < points.size(); k++) {
            double[] from = points.get(k - 1);
            double[] back = {from[0] - points.get(k)[0], from[1] - points.get(k)[1]};
            ROSENBROCK.evaluate(from, g);
            assertThat(Samples.dot(g, back))
                    .isGreaterThan(0.4999 * Math.hypot(g[0], g[1]) * Math.hypot(back[0], back[1]));
        }
    }

    @Test
    void accelerationMakesALooseSearchExactOnAQuadratic() {
        Result result =
                Solver.of("dy").withAcceleration(true).withTolerance(1e-9).minimize(new Quadratic(5, 1), new double[5]);
        assertThat(result.iterations()).isEqualTo(5);
    }

    @Test
    void aFormulaOfOnesOwnRunsAsTheBuiltInOneDoes() {
        Solver own = Solver.of("prp").withFormula(step -> step.yg() / step.yd() - step.alpha() * step.gd() / step.yd());
        assertThat(after(own, 10)).containsExactly(after(Solver.of("dl"), 10), within(1e-9));
        assertThat(own.method()).isEqualTo("custom");
    }

    @Test
    void aUselessFormulaOrPreconditionerFallsBackToTheGradient() {
        Solver solver = Solver.of("prp").withTolerance(1e-6);
        assertConvexMinimum(solver.withFormula(step -> Double.NaN).minimize(CONVEX, new double[12]), 0, 3);
        for (String name : List.of("cg-descent", "lbfgs", "tn", "scalcg")) {
            for (double factor : new double[] {Double.NaN, -1, 0}) {
                Solver broken = Solver.of(name)
                        .withTolerance(1e-6)
                        .withPreconditioner((x, v, out) -> Arrays.setAll(out, i -> factor * v[i]));
                assertConvexMinimum(broken.minimize(CONVEX, new double[12]), 0, 3);
            }
        }
    }

    @Test
    void theExactInverseHessianMakesFewStepsEnough() {
        for (String name : List.of("cg-descent", "lbfgs", "tn")) {
            Solver newton =
                    Solver.of(name).withPreconditioner((x, v, out) -> Arrays.setAll(out, i -> v[i] / Math.exp(x[i])));
            Result result = newton.minimize(CONVEX, Samples.filled(2000, 8));
            assertThat(result.converged()).isTrue();
            assertThat(result.iterations()).as(name).isLessThan(40);
        }
    }

    @Test
    void truncatedNewtonUsesExactProductsWhereThereAreAny() {
        Quadratic quadratic = new Quadratic(20, 1);
        Result exact = Solver.of("tn").minimize(quadratic, new double[20]);
        Objective firstOrder = (x, g) -> 1 + quadratic.evaluate(x, g);
        Result differences = Solver.of("tn").minimize(firstOrder, new double[20]);
        assertThat(exact.hessianEvaluations()).isPositive();
        assertThat(exact.evaluations()).isEqualTo(exact.iterations() + 1);
        assertThat(differences.hessianEvaluations()).isZero();
        assertThat(differences.point()).containsExactly(exact.point(), within(1e-5));
    }

    @Test
    void denseMethodsEndOnAQuadraticInAboutAsManyStepsAsUnknowns() {
        for (String name : List.of("sr1", "dfp", "bfgs")) {
            Result result = Solver.of(name).withMaxIterations(32).minimize(new Quadratic(30, 2), new double[30]);
            assertThat(result.converged()).as("%s", result).isTrue();
        }
    }

    @Test
    void denseMethodsRefuseASizeThatMemoryCannotHold() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of("bfgs").minimize(CONVEX, new double[500_000]))
                .withMessageContainingAll("500000 unknowns", "lbfgs");
    }

    private static double[] after(Solver solver, int iterations) {
        return solver.withMaxIterations(iterations)
                .minimize(ROSENBROCK, VALLEY_START)
                .point();
    }

    private static void assertConvexMinimum(Result result, double lower, double upper) {
        double[] expected = new double[12];
        Arrays.setAll(expected, i -> Math.max(lower, Math.min(Math.log(i + 1), upper)));
        assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
        assertThat(result.point()).as("%s", result).containsExactly(expected, within(2e-6));
    }
}
