package dev.thalweg.cli;

import dev.thalweg.bench.Posed;
import dev.thalweg.cli.chart.History;
import dev.thalweg.cli.chart.SolveCharts;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.Answer;
import dev.thalweg.cli.report.SolveJson;
import dev.thalweg.cli.report.SolveReport;
import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.plot.Chart;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = {
            "Minimize or maximize a model's objective.",
            "Ctrl-C stops early, and the best point is still reported and written."
        },
        footer = {
            "  thalweg solve rosenbrock.opt --param n=100000 --method amdyn",
            "  thalweg solve fit.opt --data obs=today.csv --standard-errors --plot fit.svg",
            "  thalweg solve peaks.opt --starts 50 --errors sandwich --let area",
            "  thalweg solve big.opt --time-limit 60 --output part.json",
            "  thalweg solve big.opt --start part.json",
            "  echo 'var x minimize (x - 2)^2' | thalweg solve - --json"
        })
public class SolveCommand implements Command {
    @Mixin
    private ModelArgument input = new ModelArgument();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = Candidates.Methods.class,
            description = "auto (the default) or one of 'thalweg methods', as in cg-descent or lbfgs/memory=3.")
    private String method = "auto";

    @Mixin
    private SolverOptions settings = new SolverOptions();

    @Mixin
    private DifferentiationOption differentiation = new DifferentiationOption();

    @Option(names = "--start", paramLabel = "RESULT.json", description = "Start from the point of an earlier result.")
    private @Nullable Path startFile;

    @Option(
            names = "--starts",
            paramLabel = "N",
            description = "Solve from N starts, spread over the bounds or around the model's, and keep the best.")
    private int starts = 1;

    @Mixin
    private SeedOption seed = new SeedOption();

    @Mixin
    private Extras extras = new Extras();

    @Mixin
    private SolveOutputs outputs = new SolveOutputs();

    @Override
    public int run(Console console) {
        if (starts < 1) {
            throw new BadInput("--starts must be at least 1, but is " + starts);
        }
        Solver solver = settings.solver(method).withStarts(starts).withSeed(seed.value());
        extras.requireValid();
        Model model = differentiation.applyTo(input.load(console));
        List<Path> inputs = new ArrayList<>(model.dataFiles());
        inputs.add(input.file());
        outputs.requireWritable(inputs, startFile);
        byte[] earlier = startFile == null ? new byte[0] : UserFiles.read(startFile, console);
        Compilation compilation =
                Compilation.of(placed(model, input.file()), seed.value(), settings.timeLimit(), console.cancellation());
        if (compilation.problem().isEmpty()) {
            reportNoPoint(solver, compilation, console);
            return FAILED;
        }
        Posed written = compilation.problem().get();
        Problem problem = written.problem();
        extras.requireIn(problem);
        Posed posed = startFile == null ? written : new Posed(problem, PointFile.parse(startFile, earlier, problem));
        History history = new History(problem.dimension());
        try (SolveMonitor monitor = outputs.monitor(problem, starts, history, console)) {
            Solver watched = monitor.watching(SolverOptions.limited(solver, compilation.secondsLeft()));
            Solution solution = console.cancellation().during(() -> solve(posed, watched));
            monitor.endProgress();
            Answer answer = extras.answer(solution, starts, console.cancellation());
            outputs.deliver(UserFiles.name(input.file()), answer, monitor, console);
            outputs.plot(() -> charts(solution, answer, history));
            return solution.converged() ? DONE : FAILED;
        }
    }

    /** The model to compile. A command for a cluster moves a table there. */
    protected Model placed(Model model, Path modelFile) {
        return model;
    }

    protected List<Chart> charts(Solution solution, Answer answer, History history) {
        return SolveCharts.of(solution, Extras.forBands(solution, answer), history);
    }

    private static Solution solve(Posed posed, Solver solver) {
        try {
            return posed.solve(solver);
        } catch (IllegalArgumentException refused) {
            throw new BadInput(String.valueOf(refused.getMessage()));
        }
    }

    /** No file is written, since one without a point could only replace a better one. */
    private void reportNoPoint(Solver solver, Compilation compilation, Console console) {
        Status status = console.cancellation().isRequested() ? Status.CANCELLED : Status.TIME_LIMIT;
        String message = "stopped while reading the tables and computing the constants, before there was any point";
        if (outputs.printsJson()) {
            SolveJson.printWithoutPoint(status, message, solver.method(), compilation.seconds(), console.out());
        } else {
            SolveReport.printHeadline(UserFiles.name(input.file()), status.label(), message, console.out());
        }
    }
}
