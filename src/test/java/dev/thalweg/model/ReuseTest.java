package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.thalweg.solve.Solver;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What an application relies on when it solves many times, or solves something large. */
class ReuseTest {
    private static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();
    private static final Solver DESCENT = Solver.of("cg-descent");
    private static final String CHAIN = """
            param n = 5; param c = 1; var x[1..n]
            let total[i in 1..n] = if i == 1 then x[1] else total[i-1] + x[i]
            minimize sum((total[i] - c*i)^2 for i in 1..n)
            """;

    @Test
    void newInputsGenerateNoCode() {
        Model model = Model.parse(CHAIN);
        model.with("n", 4).compile().solve(DESCENT);
        long before = CLASSES.getTotalLoadedClassCount();
        for (int round = 1; round <= 200; round++) {
            model.with("n", 2 + round % 9).with("c", round).compile().solve(DESCENT);
        }
        // The JVM and the solver load a few classes of their own on the way.
        assertThat(CLASSES.getTotalLoadedClassCount() - before).isLessThan(50);
    }

    @Test
    void threadsShareAModelAndGetTheSameBits() {
        Model model = Model.parse(CHAIN);
        List<Solution> together = IntStream.range(0, 64)
                .parallel()
                .mapToObj(c -> model.with("c", c).compile().solve(DESCENT))
                .toList();
        for (int c = 0; c < together.size(); c++) {
            assertThat(together.get(c).array("x")[4]).isCloseTo(c, within(1e-4));
            assertThat(together.get(c).point())
                    .isEqualTo(model.with("c", c).compile().solve(DESCENT).point());
        }
    }

    @Test
    void theCodeOfDroppedModelsIsUnloaded() {
        int models = 300;
        long before = CLASSES.getUnloadedClassCount();
        for (int k = 0; k < models; k++) {
            Problem problem = Model.parse("var x = 1; minimize x^2 + " + k).compile();
            assertThat(problem.objective().value(problem.start())).isEqualTo(1 + k);
        }
        System.gc();
        assertThat(CLASSES.getUnloadedClassCount() - before).isGreaterThanOrEqualTo(models - 1);
    }

    @Test
    void anEvaluationAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Model model : List.of(Model.parse(CHAIN), Model.load(Path.of("problems-dsl/andrei/ext-rosenbrock.opt")))) {
            // Small enough for scalar code: vector code allocates until the JIT has compiled it.
            Problem problem = model.with("n", 20).compile();
            ModelObjective objective = problem.objective();
            double[] point = problem.start();
            double[] gradient = new double[point.length];
            double[] product = new double[point.length];
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < 100; call++) {
                    objective.value(point);
                    objective.evaluate(point, gradient);
                    objective.directionalDerivative(point, gradient);
                    objective.hessianProduct(point, gradient, product);
                }
                least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            }
            assertThat(least).isZero();
        }
    }

    @Test
    void runsARecurrenceOfAMillionSteps() {
        Problem problem = Model.parse("""
                param n = 1000000; var a = 1; var b = 2
                let h[t in 1..n] = if t == 1 then b else a*h[t-1] + b
                minimize h[n]
                """).compile();
        double[] gradient = new double[2];
        assertThat(problem.objective().evaluate(problem.start(), gradient)).isEqualTo(2e6);
        assertThat(gradient).containsExactly(1e6 * (1e6 - 1), 1e6);
    }

    @Test
    void solvesForTenThousandNamedUnknowns() {
        int count = 10_000;
        String text =
                IntStream.range(0, count).mapToObj(k -> "var v" + k + "\n").collect(Collectors.joining())
                        + IntStream.range(0, count)
                                .mapToObj(k -> "(v" + k + " - " + k + ")^2")
                                .collect(Collectors.joining(" + ", "minimize ", ""));
        Solution solution = Model.parse(text).compile().solve(DESCENT);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.scalar("v9876")).isCloseTo(9876, within(1e-6));
    }
}
