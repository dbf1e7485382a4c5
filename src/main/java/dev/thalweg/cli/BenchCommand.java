package dev.thalweg.cli;

import dev.thalweg.bench.Benchmark;
import dev.thalweg.bench.RunLog;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.BenchReports;
import dev.thalweg.model.Model;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = {
            "Solve many problems with many methods, and record each run.",
            "Runs that the file already has are skipped, so the same command resumes after an interruption."
        },
        footer = {
            "  thalweg bench problems-dsl/andrei --methods prp,ccomb --sizes 1000,10000 --out runs.csv",
            "  thalweg bench a.opt b.opt --methods lbfgs/memory=3,tn --time-limit 10 --out runs.csv"
        })
final class BenchCommand implements Command {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = ".opt files, or folders to search for them.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"--methods", "--method"},
            split = ",",
            paramLabel = "NAME",
            completionCandidates = Candidates.Methods.class,
            description = "The methods, each with any parameters and parts. The default is auto.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Set each model's param n to each of these.")
    private List<Long> sizes = new ArrayList<>();

    @Option(names = "--out", paramLabel = "RUNS.csv", description = "The file of runs. The default is runs.csv.")
    private Path out = Path.of("runs.csv");

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "The least time that new code runs before it is timed (0.2). 0 suits a study of counts.")
    private double warmUpSeconds = 0.2;

    @Mixin
    private ModelInputs inputs = new ModelInputs();

    @Mixin
    private SolverOptions settings = new SolverOptions();

    @Mixin
    private DifferentiationOption differentiation = new DifferentiationOption();

    @Override
    public int run(Console console) {
        requireSensibleNumbers();
        Map<String, Solver> solvers = new LinkedHashMap<>();
        for (String method : methods.isEmpty() ? List.of("auto") : methods) {
            solvers.put(method.strip().toLowerCase(Locale.ROOT), settings.solver(method.strip()));
        }
        try (BenchHost host = new BenchHost(console, settings.timeLimit())) {
            Suite suite = new Suite(paths);
            Map<String, Optional<Model>> models = suite.load(inputs, console, host);
            UserFiles.requireWritable(List.of(out), suite.files());
            RunLog log = new RunLog(
                    out,
                    run -> solvers.containsKey(run.method())
                            && models.containsKey(run.instance().problem()));
            Benchmark benchmark =
                    new Benchmark(solvers, sizes.stream().distinct().toList(), log, warmUpSeconds, host);
            host.expect(models.values().stream().mapToInt(benchmark::count).sum());
            for (Map.Entry<String, Optional<Model>> model : models.entrySet()) {
                benchmark.run(model.getKey(), model.getValue().map(differentiation::applyTo));
            }
            host.endProgress();
            BenchReports.print(host.runs(), host.resumed(), out, console.out());
            if (host.isCancelled()) {
                console.out().println();
                console.out().println("Cancelled. The same command resumes.");
                return FAILED;
            }
            return DONE;
        } catch (IOException failure) {
            throw BadInput.writing(out, failure);
        }
    }

    private void requireSensibleNumbers() {
        if (sizes.stream().anyMatch(size -> size < 1)) {
            throw new BadInput("--sizes must all be at least 1");
        }
        if (!sizes.isEmpty() && inputs.parameters().containsKey(Benchmark.SIZE)) {
            throw new BadInput("--sizes and --param both set n");
        }
        if (!(warmUpSeconds >= 0 && warmUpSeconds <= 3600)) {
            throw new BadInput("--warm-up must be from 0 to 3600 seconds");
        }
    }
}
