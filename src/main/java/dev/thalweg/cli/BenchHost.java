package dev.thalweg.cli;

import dev.thalweg.bench.Benchmark;
import dev.thalweg.bench.Posed;
import dev.thalweg.bench.RunRow;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.ProgressLine;
import dev.thalweg.machine.Digits;
import dev.thalweg.model.Model;
import dev.thalweg.solve.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Joins a benchmark to the console: its progress, its errors and Ctrl-C. */
final class BenchHost implements Benchmark.Host, AutoCloseable {
    private final Console console;
    private final double timeLimit;
    private final ProgressLine progress;
    private final List<RunRow> runs = new ArrayList<>();
    private int resumed;
    private int expected;

    BenchHost(Console console, double timeLimit) {
        this.console = console;
        this.timeLimit = timeLimit;
        this.progress = new ProgressLine(console);
    }

    void expect(int count) {
        expected = count;
    }

    List<RunRow> runs() {
        return runs;
    }

    int resumed() {
        return resumed;
    }

    @Override
    public Optional<Posed> compile(Model model) {
        return Compilation.of(model, 0, timeLimit, console.cancellation()).problem();
    }

    @Override
    public Result supervise(Supplier<Result> solve) {
        return console.cancellation().during(solve);
    }

    @Override
    public boolean isCancelled() {
        return console.cancellation().isRequested();
    }

    @Override
    public void starting(String method, RunRow.Instance instance) {
        progress.show("run " + Digits.grouped(runs.size() + 1L) + " of " + Digits.grouped(expected) + "   "
                + Digits.duration(progress.seconds()) + "   " + method + " on " + instance);
    }

    @Override
    public void ended(RunRow run, boolean wasResumed) {
        runs.add(run);
        resumed += wasResumed ? 1 : 0;
    }

    @Override
    public void failed(String what, String why) {
        progress.clear();
        console.err().println("thalweg: " + what + " is recorded as an error:");
        console.err().println(why.stripTrailing());
    }

    void endProgress() {
        progress.clear();
    }

    @Override
    public void close() {
        progress.clear();
    }
}
