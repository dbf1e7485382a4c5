package dev.thalweg.bench;

import dev.thalweg.solve.Solver;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * Runs code until the JIT has compiled it, so that a benchmark times methods and not the JVM. A method's own code needs
 * that once, and a model's once for each kind of derivative; anything else gets one short solve.
 */
final class WarmUp {
    private static final int ITERATIONS = 50;
    private static final int MOST_ROUNDS = 25;

    /** HotSpot's optimizing compiler has taken up a method well before either count. */
    private static final double HOT_CALLS = 10_000;

    private static final double HOT_LOOP_STEPS = 5e6;

    /** Across this factor in size, other generated code may take over, such as vector or threaded loops. */
    private static final double SIZE_FACTOR = 4;

    private final Duration length;
    private final Set<String> warmMethods = new HashSet<>();
    private final Set<String> warmOnModel = new HashSet<>();
    private boolean modelIsWarm;
    private String problemName = "";
    private int dimension;

    WarmUp(double seconds) {
        this.length = Duration.ofNanos((long) (seconds * 1e9));
    }

    void prepare(String name, Posed problem, String method, Solver solver) {
        if (length.isZero()) {
            return;
        }
        int unknowns = problem.start().length;
        if (!name.equals(problemName) || unknowns > SIZE_FACTOR * dimension || dimension > SIZE_FACTOR * unknowns) {
            problemName = name;
            dimension = unknowns;
            modelIsWarm = false;
            warmOnModel.clear();
        }
        if (!warmOnModel.add(method)) {
            return;
        }
        Solver brief = solver.withMaxIterations(ITERATIONS).withTimeLimit(length);
        boolean usesHessians = problem.solve(brief).hessianEvaluations() > 0;
        if (warmMethods.add(method) || usesHessians || !modelIsWarm) {
            heat(problem, brief);
        }
        modelIsWarm = true;
    }

    /** Goes on in rounds until the code has run often enough to be compiled, and the JIT has fallen quiet. */
    private void heat(Posed problem, Solver brief) {
        double evaluations = 0;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            long compiledBefore = compilerMillis();
            long started = System.nanoTime();
            while (System.nanoTime() - started < length.toNanos()) {
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
                evaluations += (double) problem.solve(brief).evaluations();
            }
            boolean hot = evaluations >= HOT_CALLS || evaluations * dimension >= HOT_LOOP_STEPS;
            if (hot && compilerMillis() - compiledBefore <= length.toMillis() / 4) {
                return;
            }
        }
    }

    private static long compilerMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }
}
