package dev.thalweg.solve;

import static dev.thalweg.solve.Samples.ROSENBROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each case runs under every kind of direction and search, with and without a cheap value. */
class AwkwardObjectivesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final SoftAssertions softly = new SoftAssertions();
    private List<String> methods = Samples.kinds();
    private String stop = "max-norm";

    @AfterEach
    void report() {
        softly.assertAll();
    }

    @Test
    void trialsThatAreNotFiniteShortenTheStep() {
        converges(curve(x -> 100 * x - Math.log(x), x -> 100 - 1 / x), 1, 0.01);
        converges(curve(x -> Math.exp(x) - 1000 * x, x -> Math.exp(x) - 1000), 0, Math.log(1000));
        converges(curve(x -> x * x, x -> x < -0.1 ? Double.NaN : 2 * x), 0.2, 0);
        converges(curve(x -> x < -0.1 ? -INFINITY : x * x, x -> 2 * x), 0.2, 0);
        converges(curve(x -> 1e30 * x - Math.log(x), x -> 1e30 - 1 / x), 1e-28, 1e-30, "relative/tolerance=1e-9");
    }

    @Test
    void flatStretchesAndNarrowWellsAreCrossed() {
        converges(curve(x -> Math.exp(x - 60) - x, x -> Math.exp(x - 60) - 1), 0, 60);
        for (double offset : new double[] {0, 1e8}) {
            converges(
                    curve(
                            r -> offset + 3 * Math.pow(1 - Math.exp(2 - 2 * r), 2),
                            r -> 12 * (1 - Math.exp(2 - 2 * r)) * Math.exp(2 - 2 * r)),
                    1.4,
                    1);
        }
    }

    @Test
    void aDistantMinimumIsNotUnbounded() {
        converges(curve(x -> 1e-12 * x * x - x, x -> 2e-12 * x - 1), 0, 5e11);
        converges(curve(x -> 1e-60 * x * x - x, x -> 2e-60 * x - 1), 0, 5e59);
        converges(curve(x -> Math.pow(x / 1e30 - 1, 2), x -> 2 * (x / 1e30 - 1) / 1e30), 3e30, 1e30, "relative");
    }

    @Test
    void gradientsWhoseSquaresOverflowOrVanishStillLeadDown() {
        converges(curve(x -> Math.exp(x) - x, x -> Math.exp(x) - 1), 600, 0);
        for (double scale : new double[] {1e-200, 1e200}) {
            converges(curve(x -> scale * (x - 3) * (x - 3), x -> scale * 2 * (x - 3)), 0, 3, "relative");
        }
    }

    @Test
    void theObjectivesUnitsDoNotMatter() {
        stop = "relative/tolerance=1e-10";
        methods = List.of("cg-descent", "prp+", "lbfgs", "scalcg", "tn");
        for (double scale : new double[] {1e-100, 1e100}) {
            Objective scaled = (x, g) -> {
                double value = ROSENBROCK.evaluate(x, g);
                Arrays.setAll(g, i -> scale * g[i]);
                return scale * value;
            };
            solve(scaled, new double[] {-1.2, 1}, result -> expect(result, Samples.filled(2, 1)));
        }
    }

    @Test
    void slopesGuideTheSearchWhereRoundOffHidesTheDecrease() {
        stop = "max-norm/tolerance=1e-8";
        Objective hidden = (x, g) -> {
            double value = 1e8;
            for (int i = 0; i < x.length; i++) {
                value += (i + 1) * (x[i] - 1) * (x[i] - 1);
                g[i] = 2 * (i + 1) * (x[i] - 1);
            }
            return value;
        };
        Objective cancelling = (x, g) -> hidden.evaluate(x, g) - 1e8 + 1e-7 * Math.sin(1e15 * x[0]);
        for (Objective objective : List.of(hidden, cancelling)) {
            solve(objective, new double[50], result -> expect(result, Samples.filled(50, 1)));
        }
        assertThat(Solver.of("cg-descent-w")
                        .withTolerance(1e-8)
                        .minimize(cancelling, new double[50])
                        .status())
                .isEqualTo(Status.STALLED);
    }

    @Test
    void aValueFrozenByCancellationDoesNotStopTheSolve() {
        stop = "max-norm/tolerance=1e-8";
        Objective frozen = (x, g) -> ROSENBROCK.evaluate(x, g) + 1e9 - 1e9;
        solve(frozen, new double[] {-1.2, 1}, result -> expect(result, 1, 1));
    }

    @Test
    void objectivesWithoutABottomAreUnbounded() {
        ends(curve(x -> -x, x -> -1), new double[] {0}, Status.UNBOUNDED);
        ends(curve(x -> -Math.exp(x), x -> -Math.exp(x)), new double[] {0}, Status.UNBOUNDED);
        ends(curve(x -> x * x * x, x -> 3 * x * x), new double[] {-1}, Status.UNBOUNDED);
        ends(curve(Math::log, x -> 1 / x), new double[] {1}, Status.UNBOUNDED);
        methods = List.of("cg-descent", "prp+", "lbfgs", "amdyn", "tn");
        Objective trough = (x, g) -> {
            g[0] = -1;
            g[1] = 2 * x[1];
            return x[1] * x[1] - x[0];
        };
        ends(trough, new double[] {0, 1}, Status.UNBOUNDED);
    }

    @Test
    void kinksEdgesWrongGradientsAndImpossibleTolerancesStall() {
        ends(curve(x -> Math.abs(x - Math.PI), x -> x < Math.PI ? -1 : 1), new double[] {0}, Status.STALLED);
        ends(curve(x -> x < 1 ? Double.NaN : x, x -> 1), new double[] {3.3}, Status.STALLED);
        ends(curve(x -> x * x, x -> -2 * x), new double[] {1}, Status.STALLED);
        stop = "max-norm/tolerance=0";
        ends(new Samples.Quadratic(10, 1), new double[10], Status.STALLED);
    }

    @Test
    void aStartThatIsNotFiniteIsAStatus() {
        ends(curve(Math::log, x -> 1 / x), new double[] {-1}, Status.NOT_FINITE);
        ends(curve(Math::sqrt, x -> 0.5 / Math.sqrt(x)), new double[] {0}, Status.NOT_FINITE);
        ends(curve(x -> 0, x -> 0), new double[] {Double.NaN}, Status.NOT_FINITE);
    }

    @Test
    void aStartAtTheMinimumTakesOneEvaluation() {
        solve(
                curve(x -> x * x, x -> 2 * x),
                new double[] {0},
                result -> assertThat(result.evaluations()).isOne());
        ends((x, g) -> 7, new double[0], Status.CONVERGED);
    }

    @Test
    void boundsShieldWhatLiesBeyondThem() {
        for (String name : methods) {
            Solver solver = Solver.of(name);
            expect(
                    solver.minimize(
                            curve(x -> x + 4 / x, x -> 1 - 4 / (x * x)),
                            new double[] {5000},
                            Bounds.uniform(1, 1e-9, INFINITY)),
                    2);
            expect(
                    solver.minimize(
                            curve(Math::sqrt, x -> 0.5 / Math.sqrt(x)), new double[] {4}, Bounds.uniform(1, 0, 5)),
                    0);
            expect(
                    solver.minimize(
                            curve(x -> x * Math.log(x), x -> Math.log(x) + 1),
                            new double[] {9},
                            Bounds.uniform(1, 0, 10)),
                    1 / Math.E);
            expect(solver.minimize(curve(x -> -x, x -> -1), new double[] {0}, Bounds.uniform(1, 0, 1e20)), 1e20);
            expect(
                    solver.minimize(
                            ROSENBROCK, new double[2], Bounds.of(new double[] {3, -INFINITY}, new double[] {3, INFINITY
                            })),
                    3,
                    9);
        }
    }

    private static Objective curve(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        return (x, g) -> {
            g[0] = slope.applyAsDouble(x[0]);
            return value.applyAsDouble(x[0]);
        };
    }

    private void converges(Objective objective, double start, double minimum) {
        converges(objective, start, minimum, "max-norm");
    }

    private void converges(Objective objective, double start, double minimum, String test) {
        stop = test;
        solve(objective, new double[] {start}, result -> expect(result, minimum));
    }

    private void expect(Result result, double... minimum) {
        softly.assertThat(result.status())
                .as("%s toward %s", result, minimum[0])
                .isEqualTo(Status.CONVERGED);
        softly.assertThat(result.point())
                .as("%s", result)
                .containsExactly(minimum, within(1e-5 * (minimum[0] == 0 ? 1 : Samples.maxNorm(minimum))));
    }

    private void ends(Objective objective, double[] start, Status status) {
        solve(
                objective,
                start,
                result -> softly.assertThat(result.status())
                        .as("%s from %s", result, Arrays.toString(start))
                        .isEqualTo(status));
    }

    private void solve(Objective objective, double[] start, Consumer<Result> check) {
        for (String name : methods) {
            Solver solver = Solver.of(name).withStoppingTest(stop).withMaxIterations(10_000);
            check.accept(solver.minimize(objective, start));
            check.accept(solver.minimize(Samples.withValue(objective, start.length), start));
        }
    }
}
