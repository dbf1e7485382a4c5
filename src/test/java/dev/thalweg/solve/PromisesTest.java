package dev.thalweg.solve;

import static dev.thalweg.solve.Samples.ROSENBROCK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.run.JavaTarget;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;

class PromisesTest {
    private static final double[] START = {-1.2, 1, -1.2, 1};

    @Test
    void atAnyLimitOnEvaluationsTheResultIsTheBestPointSeen() {
        for (String name : Samples.kinds()) {
            for (int limit = 1; limit < 45; limit++) {
                DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
                Objective watched = (x, g) -> {
                    double value = ROSENBROCK.evaluate(x, g);
                    seen.accept(value);
                    return value;
                };
                Result result = Solver.of(name)
                        .withTolerance(0)
                        .withMaxEvaluations(limit)
                        .minimize(Samples.withValue(watched, 4), START);
                double[] gradient = new double[4];
                assertThat(result.status()).isEqualTo(Status.EVALUATION_LIMIT);
                assertThat(result.evaluations()).isEqualTo(seen.getCount()).isEqualTo(limit);
                assertThat(result.value())
                        .as("%s", result)
                        .isEqualTo(seen.getMin())
                        .isEqualTo(ROSENBROCK.evaluate(result.point(), gradient));
                assertThat(result.gradientNorm()).isEqualTo(Samples.maxNorm(gradient));
            }
        }
    }

    @Test
    void eachStoppingTestHoldsAtTheEndAndNotBefore() {
        double[] first = new double[4];
        ROSENBROCK.evaluate(START, first);
        for (String test : List.of("max-norm", "2-norm", "relative")) {
            List<Double> measures = new ArrayList<>();
            Result result = Solver.of("steepest")
                    .withStoppingTest(test)
                    .withCallback(state -> {
                        double[] g = state.gradient();
                        double square = Samples.dot(g, g);
                        measures.add(
                                switch (test) {
                                    case "max-norm" -> Samples.maxNorm(g) / 1e-6;
                                    case "2-norm" -> Math.sqrt(square) / 1e-4;
                                    default -> Math.sqrt(square / Samples.dot(first, first)) / 1e-6;
                                });
                    })
                    .minimize(ROSENBROCK, START);
            assertThat(result.converged()).isTrue();
            assertThat(measures.remove(measures.size() - 1)).isLessThanOrEqualTo(1);
            assertThat(measures).allMatch(measure -> measure > 1);
        }
    }

    @Test
    void theTraceAndTheCallbackSeeTheStartAndEachIteration() {
        List<Long> numbers = new ArrayList<>();
        Result result = Solver.of("lbfgs")
                .withMaxIterations(3)
                .withTrace(true)
                .withCallback(state -> numbers.add(state.number()))
                .minimize(ROSENBROCK, START);
        assertThat(result.status().label()).isEqualTo("iteration-limit");
        assertThat(result.trace())
                .extracting(Progress::iteration)
                .containsExactly(0L, 1L, 2L, 3L)
                .isEqualTo(numbers);
        assertThat(result.trace().get(0).value()).isEqualTo(ROSENBROCK.evaluate(START, new double[4]));
        assertThat(result.trace().get(3).evaluations()).isEqualTo(result.evaluations());
        assertThat(START).containsExactly(-1.2, 1, -1.2, 1);
    }

    @Test
    void aCallbackCanStopTheSolveAndItsExceptionsPass() {
        Result result = Solver.of("prp+")
                .withCallback(state -> {
                    if (state.number() == 2) {
                        state.stop();
                    }
                })
                .minimize(ROSENBROCK, START);
        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.iterations()).isEqualTo(2);
        Solver failing = Solver.of("prp+").withCallback(state -> {
            throw new IllegalStateException("mine");
        });
        assertThatIllegalStateException()
                .isThrownBy(() -> failing.minimize(ROSENBROCK, START))
                .withMessage("mine");
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Result result = Solver.of("cg-descent")
                .withCallback(state -> Thread.currentThread().interrupt())
                .minimize(ROSENBROCK, START);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(Status.CANCELLED);
        assertThat(result.point()).containsExactly(START);
    }

    @Test
    void theTimeLimitEndsAnEndlessEvaluation() {
        Endless endless = new Endless();
        Result result = Solver.of("lbfgs")
                .withTimeLimit(Duration.ofMillis(1))
                .withThreads(3)
                .minimize(endless, START);
        assertThat(result.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(result.point()).containsExactly(START);
        assertThat(endless.threads).isEqualTo(3);
        assertThat(endless.supervision).isSameAs(Supervision.NONE);
        assertThat(Solver.of("lbfgs")
                        .withTimeLimit(Duration.ZERO)
                        .minimize(ROSENBROCK, START)
                        .evaluations())
                .isOne();
    }

    @Test
    void aMaximumKeepsItsSign() {
        Result result = Solver.of("lbfgs").withTrace(true).minimize(new Hill(), new double[] {0});
        assertThat(result.value()).isEqualTo(5);
        assertThat(result.trace().get(0).value()).isEqualTo(1);
    }

    @Test
    void theBitsDoNotDependOnTheThreads() {
        double[] start = new double[250_001];
        Arrays.setAll(start, i -> Math.sin(i));
        for (String name : List.of("cg-descent", "lbfgs")) {
            Solver solver = Solver.of(name).withMaxIterations(4);
            double[] alone = solver.withThreads(1).minimize(ROSENBROCK, start).point();
            assertThat(Arrays.mismatch(
                            alone,
                            solver.withThreads(4).minimize(ROSENBROCK, start).point()))
                    .isEqualTo(-1);
        }
    }

    /** The vectors are short, since the Vector API allocates until the JIT has compiled it. */
    @Test
    void iterationsAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (String name : Samples.kinds()) {
            for (double upper : new double[] {Double.POSITIVE_INFINITY, 1.001}) {
                long[] allocated = new long[121];
                Solver.of(name)
                        .withTolerance(0)
                        .withMaxIterations(120)
                        .withCallback(
                                state -> allocated[(int) state.number()] = threads.getCurrentThreadAllocatedBytes())
                        .minimize(
                                Samples.withValue(ROSENBROCK, 200),
                                new double[200],
                                Bounds.uniform(200, Double.NEGATIVE_INFINITY, upper));
                int allocating = 0;
                for (int k = 21; k <= 120; k++) {
                    allocating += allocated[k] == allocated[k - 1] ? 0 : 1;
                }
                // A buffer or a class may be needed for the first time late in a solve.
                assertThat(allocating).as(name).isLessThan(10);
            }
        }
    }

    private static final class Endless extends JavaTarget {
        Supervision supervision = Supervision.NONE;
        int threads;

        Endless() {
            super(ROSENBROCK);
        }

        @Override
        public void supervise(Supervision supervision) {
            this.supervision = supervision;
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            threads = supervision.threads();
            while (!Arrays.equals(point, START)) {
                supervision.poll();
            }
            return super.evaluate(point, gradient);
        }
    }

    /** Stands for maximizing 5 - (x - 2)². */
    private static final class Hill extends JavaTarget {
        Hill() {
            super((x, g) -> {
                g[0] = 2 * (x[0] - 2);
                return (x[0] - 2) * (x[0] - 2) - 5;
            });
        }

        @Override
        public boolean negated() {
            return true;
        }
    }
}
