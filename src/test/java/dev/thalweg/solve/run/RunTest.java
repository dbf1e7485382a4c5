package dev.thalweg.solve.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.solve.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunTest {
    private static final Target PARABOLA = Target.of((x, g) -> {
        g[0] = 2 * x[0];
        return x[0] * x[0];
    });

    private static Run from(double start, long iterations, long evaluations) {
        Budget budget = new Budget(new Limits(iterations, evaluations, Long.MAX_VALUE, 1));
        return new Run(PARABOLA, new double[] {start}, null, budget, iterate -> {});
    }

    private static void halveForEver(Run run) {
        run.iterateUntil(
                () -> false,
                () -> run.iterate().moveIfLower(new double[] {run.iterate().point()[0] / 2}));
    }

    private static Verdict nestTwice(Run run) {
        run.nest(new double[] {64}, null, 2, RunTest::halveForEver);
        run.nest(new double[] {8}, null, 100, RunTest::halveForEver);
        return Verdict.converged("", List.of());
    }

    @Test
    void nestedRunsShareTheLimitsAndTheBestPoint() {
        Outcome iterations = from(100, 5, 1000).execute(RunTest::nestTwice);
        assertThat(iterations.verdict().status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(iterations.point()).containsExactly(1);

        Outcome evaluations = from(100, 1000, 6).execute(RunTest::nestTwice);
        assertThat(evaluations.verdict().status()).isEqualTo(Status.EVALUATION_LIMIT);
        assertThat(evaluations.evaluations()).isEqualTo(6);
        assertThat(evaluations.point()).containsExactly(4);
        assertThat(evaluations.gradientNorm()).isEqualTo(8);
    }

    @Test
    void aStallIsSoManyIterationsWithoutAFallOrANewLow() {
        StallMonitor monitor = new StallMonitor(2, 0);
        double[][] valuesAndMeasures = {
            {10, 1}, {9.5, 1}, {9.4, 0.95}, {8.9, 1}, {8.9, 1}, {8.9, 0.8}, {8.9, 0.8}, {8.9, 0.8}
        };
        for (double[] seen : valuesAndMeasures) {
            assertThat(monitor.hasStalled(seen[0], 1, seen[1])).isFalse();
        }
        assertThat(monitor.hasStalled(8.9, 1, 0.8)).isTrue();
    }
}
