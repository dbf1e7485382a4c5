package dev.thalweg.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions that give only values. */
class DifferencesTest {
    private static final Solver AUTO = Solver.of("auto");

    private static double rosenbrock(double[] x) {
        return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "cg-descent", "lbfgs", "bfgs", "tn"})
    void anyMethodMinimizesAndCountsEveryCall(String method) {
        long[] calls = {0};
        Result result = Solver.of(method)
                .minimizeByDifferences(
                        x -> {
                            calls[0]++;
                            return rosenbrock(x);
                        },
                        new double[] {-1.2, 1});
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.point()).containsExactly(new double[] {1, 1}, within(1e-5));
        assertThat(result.evaluations()).isEqualTo(calls[0]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1e-4, 1, 1e7})
    void unitsPlayNoPart(double unit) {
        Result result = AUTO.minimizeByDifferences(
                x -> 5 + Math.cosh(x[0] / unit - 2) + Math.exp(x[1] * unit) - 3 * x[1] * unit,
                new double[] {0, 1 / unit});
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.point()[0]).isCloseTo(2 * unit, withinPercentage(1e-5));
        assertThat(result.point()[1]).isCloseTo(Math.log(3) / unit, withinPercentage(1e-5));
    }

    @Test
    void findsANarrowWellAtALargeOffset() {
        Result result =
                AUTO.minimizeByDifferences(x -> -Math.exp(-Math.pow((x[0] - 1.7e9) / 60, 2)), new double[] {1.7e9 + 50
                });
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.point()[0]).isCloseTo(1.7e9, within(1e-3));
    }

    @Test
    void staysWithinTheBounds() {
        Bounds bounds = Bounds.of(new double[] {0, 2, 1}, new double[] {1e-9, 2, 5});
        Result result = AUTO.minimizeByDifferences(
                x -> {
                    assertThat(x[0]).isBetween(0.0, 1e-9);
                    assertThat(x[1]).isEqualTo(2);
                    assertThat(x[2]).isBetween(1.0, 5.0);
                    return -1e9 * x[0] + Math.pow(x[2] - x[1], 2);
                },
                new double[] {0, 0, 5},
                bounds);
        assertThat(result.converged()).as(result.toString()).isTrue();
        assertThat(result.point()).containsExactly(new double[] {1e-9, 2, 2}, within(1e-7));
        assertThat(result.point()[0]).isEqualTo(1e-9);
    }

    @Test
    void startsAtTheEdgeOfTheDomain() {
        Result result = AUTO.minimizeByDifferences(x -> x[0] * Math.sqrt(x[0]) - 3 * x[0], new double[] {0});
        assertThat(result.point()[0]).isCloseTo(4, within(1e-7));
    }

    @Test
    void leavesASaddle() {
        Result result = AUTO.minimizeByDifferences(x -> x[0] * x[0] + Math.pow(x[1] * x[1] - 1, 2), new double[2]);
        assertThat(Math.abs(result.point()[1])).isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9, 40, 101})
    void keepsToALimitAndReturnsAPointWithItsValue(int limit) {
        for (String method : List.of("auto", "cg-descent")) {
            long[] calls = {0};
            Result result = Solver.of(method)
                    .withMaxEvaluations(limit)
                    .minimizeByDifferences(
                            x -> {
                                calls[0]++;
                                return rosenbrock(x);
                            },
                            new double[] {-1.2, 1});
            assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
            assertThat(calls[0]).isLessThanOrEqualTo(limit);
            assertThat(result.value()).isEqualTo(rosenbrock(result.point()));
        }
    }

    @Test
    void severalStartsFindTheLowerMinimum() {
        // The slope is 4 (x + 2) x (x - 1), so the minima are -5/3 at 1 and -32/3 at -2.
        Result result = AUTO.withStarts(12)
                .minimizeByDifferences(
                        x -> x[0] * x[0] * (x[0] * x[0] + 4 * x[0] / 3 - 4),
                        new double[] {2},
                        Bounds.uniform(1, -3, 3));
        assertThat(result.value()).isCloseTo(-32.0 / 3, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e10, 1e20})
    void aPenaltyWallIsNoMinimum(double penalty) {
        Random random = new Random(1);
        for (int tries = 0; tries < 5; tries++) {
            Result result = AUTO.withMaxEvaluations(300_000)
                    .minimizeByDifferences(
                            x -> x[0] + x[1] > 2 ? penalty : Math.pow(x[0] - 3, 2) + Math.pow(x[1] - 1, 2),
                            random.doubles(2).toArray());
            // The nearest point of the half-plane is (2, 0).
            assertThat(!result.converged() || result.value() < 2.001)
                    .as(result.toString())
                    .isTrue();
        }
    }

    @Test
    void copesWithAHugePenaltyWithTouchingBoundsAndWithAChangedArgument() {
        assertThat(AUTO.minimizeByDifferences(x -> x[0] < 0 ? Double.MAX_VALUE : Math.pow(x[0] - 1, 2), new double[1])
                        .point()[0])
                .isCloseTo(1, within(1e-7));
        Bounds touching = Bounds.of(new double[] {0.3, -9}, new double[] {0.1 + 0.2, 9});
        assertThat(AUTO.minimizeByDifferences(x -> x[0] + Math.pow(x[1] - 1, 2), new double[2], touching)
                        .point()[1])
                .isCloseTo(1, within(1e-7));
        assertThat(AUTO.minimizeByDifferences(
                                x -> {
                                    x[0] = Math.exp(x[0]);
                                    return Math.pow(x[0] - 2, 2);
                                },
                                new double[1])
                        .point()[0])
                .isCloseTo(Math.log(2), within(1e-7));
    }
}
