package dev.thalweg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.cli.chart.History;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.ProgressLine;
import dev.thalweg.machine.Digits;
import dev.thalweg.output.WholeFile;
import dev.thalweg.solve.Iteration;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a solve for the progress line, the trace file and the plot. */
public final class SolveMonitor implements Consumer<Iteration>, AutoCloseable {
    private final Console console;
    private final boolean showsViolation;
    private final int starts;
    private final ProgressLine progress;
    private final @Nullable Path tracePath;
    private final @Nullable WholeFile trace;
    private final @Nullable History history;

    /** A full disk loses the trace, but must not end the solve. */
    private @Nullable IOException traceFailure;

    SolveMonitor(
            Console console, @Nullable Path tracePath, @Nullable History history, boolean showsViolation, int starts) {
        this.starts = starts;
        this.showsViolation = showsViolation;
        this.console = console;
        this.progress = new ProgressLine(console);
        this.tracePath = tracePath;
        this.history = history;
        try {
            this.trace = tracePath == null ? null : new WholeFile(tracePath);
        } catch (IOException failure) {
            throw unwritable(failure);
        }
        if (trace != null) {
            append(
                    trace,
                    "iteration,evaluations,f,gradient_norm,step,seconds" + (showsViolation ? ",violation\n" : "\n"));
        }
    }

    /** The solver with this as its callback, if there is anything to follow. */
    public Solver watching(Solver solver) {
        return console.isTerminal() || trace != null || history != null ? solver.withCallback(this) : solver;
    }

    @Override
    public void accept(Iteration iteration) {
        if (progress.isDue()) {
            progress.show((starts > 1
                            ? "start " + iteration.starts() + " of " + starts + "   best"
                            : "iteration " + Digits.grouped(iteration.number()) + "  ")
                    + " f " + Digits.significant(iteration.value(), 10)
                    + (showsViolation ? "   violation " + Digits.significant(iteration.violation(), 2) : "")
                    + "   gradient " + Digits.significant(iteration.gradientNorm(), 2)
                    + "   " + Digits.duration(iteration.seconds()));
        }
        if (trace != null) {
            append(
                    trace,
                    iteration.number() + "," + iteration.evaluations() + "," + iteration.value() + ","
                            + iteration.gradientNorm() + "," + iteration.step() + "," + iteration.seconds()
                            + (showsViolation ? "," + iteration.violation() : "") + "\n");
        }
        if (history != null) {
            history.add(iteration);
        }
    }

    private void append(WholeFile file, String line) {
        try {
            if (traceFailure == null) {
                file.stream().write(line.getBytes(UTF_8));
            }
        } catch (IOException failure) {
            traceFailure = failure;
        }
    }

    public void endProgress() {
        progress.clear();
    }

    void commitTrace() {
        try {
            if (traceFailure != null) {
                throw traceFailure;
            }
            if (trace != null) {
                trace.commit();
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    @Override
    public void close() {
        progress.clear();
        try {
            if (trace != null) {
                trace.close();
            }
        } catch (IOException failure) {
            throw unwritable(failure);
        }
    }

    private BadInput unwritable(IOException failure) {
        return BadInput.writing(String.valueOf(tracePath), failure);
    }
}
