package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartsTest {
    /** Its minima lie at 1, 2 and 3, where they are 0, 0 and 0 but for the tilt. */
    private static final String WELLS = "var x in [0.5, 3.5] = 1 minimize ((x - 1)*(x - 2)*(x - 3))^2 - x/1000";

    private static final String ATOMS =
            "var p[1..6, 1..2] = random(-1, 1) func s(a, b) = sum((p[a,c] - p[b,c])^2 for c in 1..2)"
                    + " minimize sum(s(a,b)^-6 - 2*s(a,b)^-3 for a in 1..6, b in 1..a-1)";

    private static final Solver AUTO = Solver.of("auto");

    @Test
    void theBestOfSeveralStartsComesWithEachMinimumAndItsCount() {
        for (double sign : new double[] {1, -1}) {
            Solution best = Model.parse(sign > 0 ? WELLS : WELLS.replace("minimize", "maximize -(") + ")")
                    .compile()
                    .solve(AUTO.withStarts(17));
            assertThat(best.scalar("x")).isCloseTo(3, within(1e-3));
            assertThat(best.minima().stream().mapToDouble(Minimum::value).toArray())
                    .containsExactly(new double[] {-0.003 * sign, -0.002 * sign, -0.001 * sign}, within(1e-6));
            assertThat(best.minima().stream().mapToInt(Minimum::count).sum()).isEqualTo(17);
            assertThat(best.warnings()).isEmpty();
        }
    }

    @Test
    void aJavaFunctionIsSpreadAroundItsStartOnTheCallingThread() {
        Set<Thread> threads = new HashSet<>();
        Result best = AUTO.withStarts(20)
                .minimize(
                        (x, g) -> {
                            threads.add(Thread.currentThread());
                            g[0] = 4 * x[0] * (x[0] * x[0] - 1) + 0.001;
                            return Math.pow(x[0] * x[0] - 1, 2) + x[0] / 1000;
                        },
                        new double[] {2});
        assertThat(best.point()[0]).isCloseTo(-1, within(1e-3));
        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @Test
    void drawsDependOnTheSeedAndTheElementAlone() {
        Problem problem = Model.parse(
                        "func twice(u) = u - u var x[1..2000] = random(2, 4) var y = [random(0, 1), 7, twice(random(0, 1))] minimize x[1] + y[1]")
                .compile();
        double[] start = problem.start();
        assertThat(start)
                .isEqualTo(problem.start(0))
                .isNotEqualTo(problem.start(1))
                .endsWith(7, 0);
        DoubleSummaryStatistics drawn = Arrays.stream(start, 0, 2000).distinct().summaryStatistics();
        assertThat(drawn.getCount()).isEqualTo(2000);
        assertThat(drawn.getMin()).isBetween(2.0, 2.01);
        assertThat(drawn.getMax()).isBetween(3.99, 4.0);
        assertThat(drawn.getAverage()).isCloseTo(3, within(0.05));
        assertThat(problem.solve(AUTO.withSeed(5).withMaxIterations(0)).point()).isEqualTo(problem.start(5));
    }

    @ParameterizedTest
    @CsvSource({"100000, 100000000", "300, 100000000", "100000, 700", "0, 100000000", "100000, 1"})
    void limitsCoverAllStartsAndThreadsChangeNothing(long iterations, long evaluations) {
        Problem problem = Model.parse(ATOMS).compile();
        Solver solver = AUTO.withStarts(12).withMaxIterations(iterations).withMaxEvaluations(evaluations);
        Solution alone = problem.solve(solver.withThreads(1));
        Solution together = problem.solve(solver.withThreads(4));
        assertThat(alone.iterations()).isLessThanOrEqualTo(iterations).isEqualTo(together.iterations());
        assertThat(alone.evaluations()).isLessThanOrEqualTo(evaluations).isEqualTo(together.evaluations());
        assertThat(together.point()).isEqualTo(alone.point());
        assertThat(together.minima()).isEqualTo(alone.minima());
        assertThat(together.warnings()).isEqualTo(alone.warnings());
        if (alone.converged() && iterations + evaluations < 100_100_000) {
            assertThat(alone.warnings()).anyMatch(warning -> warning.contains("of the 12 starts"));
        }
    }

    @Test
    void aCallbackOrTheClockEndsTheStartsAndKeepsTheBest() {
        Problem problem = Model.parse(WELLS).compile();
        List<Integer> seen = new ArrayList<>();
        Solution stopped = problem.solve(AUTO.withStarts(1_000_000).withCallback(progress -> {
            seen.add(progress.starts());
            if (progress.starts() == 3) {
                progress.stop();
            }
        }));
        assertThat(seen).startsWith(1, 2, 3).hasSizeLessThan(1000);
        assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
        assertThat(stopped.minima()).isNotEmpty();
        Solution late = problem.solve(AUTO.withStarts(Integer.MAX_VALUE).withTimeLimit(Duration.ZERO));
        assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(late.value()).isFinite();
    }

    @Test
    void aMinimumIsPreferredToAStartThatRunsAwayButThatIsSaid() {
        Solution best = Model.parse("var x = 2 minimize x^3 - 3*x").compile().solve(AUTO.withStarts(16));
        assertThat(best.scalar("x")).isCloseTo(1, within(1e-8));
        assertThat(best.warnings()).singleElement().asString().contains("ran off");
    }
}
