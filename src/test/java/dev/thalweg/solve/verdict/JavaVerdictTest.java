package dev.thalweg.solve.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Objective;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Samples;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default method says of objectives written in Java, whose gradients may be wrong. */
class JavaVerdictTest {
    private static final Solver AUTO = Solver.of("auto");

    /** The sum of (xᵢ - i - 1)², with only the first so many derivatives set. */
    private static Objective squares(int set) {
        return (x, g) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                value += (x[i] - i - 1) * (x[i] - i - 1);
                if (i < set) {
                    g[i] = 2 * (x[i] - i - 1);
                }
            }
            return value;
        };
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1", "6, 3", "40, 39", "3000, 0", "3000, 1500", "3000, 2999"})
    void aGradientThatIsNotAllSetIsBad(int size, int set) {
        Result result = AUTO.minimize(squares(set), new double[size]);
        assertThat(result.status()).isEqualTo(Status.STALLED);
        assertThat(result.reason()).contains("bad-gradient");
        assertThat(result.message()).contains("point[");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "lbfgs", "cg-descent"})
    void aStallHasItsReasonUnderAnyMethod(String method) {
        Solver solver = Solver.of(method);
        Objective wrongSign = (x, g) -> {
            g[0] = -2 * x[0];
            return x[0] * x[0];
        };
        Objective kinked = (x, g) -> {
            g[0] = x[0] < Math.PI ? -1 : 2;
            return Math.max(Math.PI - x[0], 2 * (x[0] - Math.PI));
        };
        assertThat(solver.minimize(wrongSign, new double[] {1}).reason()).contains("bad-gradient");
        assertThat(solver.minimize(kinked, new double[] {1}).reason()).contains("kink");
        assertThat(solver.withTolerance(0)
                        .minimize(new Samples.Quadratic(10, 1), new double[10])
                        .reason())
                .contains("round-off");
        assertThat(solver.minimize(squares(2), new double[2]).reason()).isEmpty();
    }

    @Test
    void aComponentThatIsTrulyZeroMayStayUnset() {
        Result result = AUTO.minimize(
                (x, g) -> {
                    g[0] = 2 * (x[0] - 3);
                    return (x[0] - 3) * (x[0] - 3);
                },
                new double[] {0, 7});
        assertThat(result.converged()).isTrue();
        assertThat(result.point()).containsExactly(new double[] {3, 7}, within(1e-9));
    }

    /** From this start the first step makes exp(-rate t) underflow. */
    @Test
    void aLeapOntoAPlateauIsNoMinimum() {
        Objective fit = (x, g) -> {
            double value = 0;
            Arrays.fill(g, 0);
            for (int t = 1; t <= 10; t++) {
                double decay = Math.exp(-x[1] * t);
                double residual = x[0] * (1 - decay) - 200 * (1 - Math.exp(-0.5 * t));
                value += residual * residual;
                g[0] += 2 * residual * (1 - decay);
                g[1] += 2 * residual * x[0] * t * decay;
            }
            return value;
        };
        for (double rate : new double[] {1, 100, 1e6}) {
            assertThat(AUTO.minimize(fit, new double[] {1, rate}).point())
                    .containsExactly(new double[] {200, 0.5}, within(1e-6));
        }
    }

    /**
     * A column loaded beyond Euler's limit. Straight, it has the value 20, a zero gradient and a negative eigenvalue.
     */
    @Test
    void aSaddleIsLeftAtAnySize() {
        int size = 300;
        Objective column = (x, g) -> {
            double value = 0;
            Arrays.fill(g, 0);
            for (int i = 0; i < size; i++) {
                double bend = x[i] - (i == 0 ? 0 : x[i - 1]);
                value += size * bend * bend / 2 + 20 * Math.cos(x[i]) / size;
                g[i] += size * bend - 20 * Math.sin(x[i]) / size;
                g[Math.max(0, i - 1)] -= i == 0 ? 0 : size * bend;
            }
            return value;
        };
        Result result = AUTO.minimize(column, new double[size]);
        assertThat(result.converged()).isTrue();
        assertThat(result.value()).isLessThan(0);
    }

    @Test
    void lbfgsTakesALongMemoryForFewUnknownsUnlessOneIsStated() {
        for (int size : new int[] {30, 600}) {
            double[] start = Samples.filled(size, -1.2);
            double[] unstated = Solver.of("lbfgs")
                    .withMaxIterations(40)
                    .minimize(Samples.ROSENBROCK, start)
                    .point();
            for (int memory : new int[] {5, 20}) {
                Solver stated =
                        Solver.of("lbfgs").withParameter("memory", memory).withMaxIterations(40);
                assertThat(Arrays.equals(
                                stated.minimize(Samples.ROSENBROCK, start).point(), unstated))
                        .isEqualTo((size == 30) == (memory == 20));
            }
        }
    }
}
