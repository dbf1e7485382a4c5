package dev.thalweg.bench;

import dev.thalweg.solve.Solver;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;

/**
 * Runs code until the JIT has compiled it, so that a benchmark times methods and not the JVM. A method's own code needs
 * that once, and a model's once for each kind of derivative; anything else gets one short solve.
 */
final class WarmUp {
    private static final int ITERATIONS = 30;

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
            long started = System.nanoTime();
            while (System.nanoTime() - started < length.toNanos()
                    && !Thread.currentThread().isInterrupted()) {
                problem.solve(brief);
            }
        }
        modelIsWarm = true;
    }
}
