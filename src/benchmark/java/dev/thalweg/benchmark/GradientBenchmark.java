package dev.thalweg.benchmark;

import dev.thalweg.solve.Objective;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Compiled and hand-written gradients under JMH, as a check on {@link Stopwatch}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class GradientBenchmark {
    @Param({"raydan-1", "engval1"})
    public String function;

    private Objective compiled;
    private Objective byHand;
    private double[] point;
    private double[] gradient;

    @Setup
    public void prepare() {
        Case problem = Case.of(function);
        compiled = Gradients.onThreads(problem.problem(), 1);
        byHand = problem.byHand();
        point = problem.probe();
        gradient = new double[point.length];
    }

    @Benchmark
    public double compiled() {
        return compiled.evaluate(point, gradient);
    }

    @Benchmark
    public double handWritten() {
        return byHand.evaluate(point, gradient);
    }
}
