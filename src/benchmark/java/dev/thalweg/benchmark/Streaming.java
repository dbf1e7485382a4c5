package dev.thalweg.benchmark;

import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.ValueObjective;
import java.util.Arrays;

/** A CG iteration's own vector work at n = 10,000,000, beside the time that memory needs for as many bytes. */
final class Streaming implements ValueObjective {
    private static final int SIZE = 10_000_000;
    private static final int WARM_ITERATIONS = 20;
    private static final int TIMED_ITERATIONS = 40;

    /** Turning the direction reads three vectors and writes two, one of them the first trial point. */
    private static final int TURN_VECTORS = 5;

    /** Forming a further trial point reads two vectors and writes one; measuring a gradient reads three. */
    private static final int PASS_VECTORS = 3;

    private final ModelObjective objective;
    private final double[] atStart = new double[4];
    private final double[] atEnd = new double[4];
    private double objectiveSeconds;
    private long passes;

    private Streaming(ModelObjective objective) {
        this.objective = objective;
    }

    static void measure() {
        Report report = new Report(
                "A cg-descent iteration at n = 10,000,000, in a heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
                "function",
                "vectors moved",
                "own work, ms",
                "streaming, ms",
                "ratio",
                "bytes allocated");
        double vectorSeconds = triadSeconds() / 3;
        Problem problem = Case.model("tridia").with("n", SIZE).compile();
        Streaming meter = new Streaming(Gradients.onThreads(problem, 1));
        Solver.of("cg-descent")
                .withThreads(1)
                .withMaxIterations(WARM_ITERATIONS + TIMED_ITERATIONS)
                .withCallback(
                        iteration -> meter.read(iteration.number() <= WARM_ITERATIONS ? meter.atStart : meter.atEnd))
                .minimize(meter, problem.start());
        double[] each = new double[4];
        Arrays.setAll(each, part -> (meter.atEnd[part] - meter.atStart[part]) / TIMED_ITERATIONS);
        double own = each[0] - each[1];
        double vectors = TURN_VECTORS + PASS_VECTORS * (each[2] - 1);
        report.add(
                "tridia", vectors, 1e3 * own, 1e3 * vectors * vectorSeconds, own / (vectors * vectorSeconds), each[3]);
    }

    /** The STREAM benchmark's triad, which moves three vectors. */
    private static double triadSeconds() {
        double[][] vectors = new double[3][SIZE];
        return Stopwatch.inTurns(() -> triad(vectors[0], vectors[1], vectors[2]))[0];
    }

    private static void triad(double[] result, double[] left, double[] right) {
        for (int index = 0; index < result.length; index++) {
            result[index] = left[index] + 3 * right[index];
        }
    }

    private void read(double[] counters) {
        counters[0] = System.nanoTime() * 1e-9;
        counters[1] = objectiveSeconds;
        counters[2] = (double) passes;
        counters[3] = (double) Stopwatch.THREAD.getCurrentThreadAllocatedBytes();
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        long began = System.nanoTime();
        double value = objective.evaluate(point, gradient);
        objectiveSeconds += Stopwatch.since(began);
        passes += 2;
        return value;
    }

    @Override
    public double value(double[] point) {
        long began = System.nanoTime();
        double value = objective.value(point);
        objectiveSeconds += Stopwatch.since(began);
        passes++;
        return value;
    }
}
