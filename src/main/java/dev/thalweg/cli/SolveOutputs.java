package dev.thalweg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.cli.chart.History;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.Answer;
import dev.thalweg.cli.report.SolveCsv;
import dev.thalweg.cli.report.SolveJson;
import dev.thalweg.cli.report.SolveReport;
import dev.thalweg.model.Problem;
import dev.thalweg.plot.Chart;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a solve's results go. */
public final class SolveOutputs {
    @Option(names = "--json", description = "Print one JSON object in place of the report.")
    private boolean json;

    @Option(names = "--output", paramLabel = "FILE", description = "Write the result, as .json or .csv.")
    private @Nullable Path output;

    @Option(names = "--trace", paramLabel = "FILE.csv", description = "Write a row for each iteration.")
    private @Nullable Path trace;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Draw a fit with its band and residuals, the convergence, and the path of two unknowns, as .svg or .png.")
    private @Nullable Path plot;

    private @Nullable ImageFile image;

    public boolean printsJson() {
        return json;
    }

    /**
     * Refuses outputs that would fail after the solve.
     *
     * @param start an input that only {@code --output} may replace, since that is how a long solve goes on in stages */
    public void requireWritable(List<Path> inputs, @Nullable Path start) {
        List<Path> files = new ArrayList<>();
        if (trace != null) {
            files.add(trace);
        }
        if (plot != null) {
            files.add(plot);
        }
        if (start != null) {
            UserFiles.requireWritable(files, List.of(start));
        }
        if (output != null) {
            files.add(output);
        }
        UserFiles.requireWritable(files, inputs);
        if (output != null) {
            isCsv(output);
        }
        image = plot == null ? null : ImageFile.of("--plot", plot);
    }

    private static boolean isCsv(Path output) {
        return UserFiles.ending("--output", output, ".json", ".csv").equals(".csv");
    }

    public SolveMonitor monitor(Problem problem, int starts, History history, Console console) {
        return new SolveMonitor(
                console,
                trace,
                plot == null ? null : history,
                !problem.constraints().isEmpty(),
                starts);
    }

    /** Writes the result and the trace, and prints the result even if a disk is full. */
    public void deliver(String title, Answer answer, SolveMonitor monitor, Console console) {
        try {
            if (output != null) {
                write(answer, output);
            }
            monitor.commitTrace();
        } finally {
            if (json) {
                SolveJson.print(answer, console.out());
            } else {
                SolveReport.print(title, answer, output, console.out());
            }
            console.out().flush();
        }
    }

    private static void write(Answer answer, Path file) {
        UserFiles.write(file, bytes -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
            if (isCsv(file)) {
                SolveCsv.write(answer, text);
            } else {
                SolveJson.print(answer, text);
            }
            text.flush();
        });
    }

    public void plot(Supplier<List<Chart>> charts) {
        if (image != null) {
            image.draw(charts.get());
        }
    }
}
