package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.report.Evaluation;
import dev.thalweg.model.Problem;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = "Give the value and the gradient at the start, or at a result's point.",
        footer = {"  thalweg eval fit.opt --ad forward", "  thalweg eval fit.opt --at result.json --json"})
final class EvalCommand implements Command {
    @Mixin
    private ModelArgument input = new ModelArgument();

    @Option(names = "--at", paramLabel = "RESULT.json", description = "Evaluate at this result's point.")
    private @Nullable Path at;

    @Mixin
    private DifferentiationOption differentiation = new DifferentiationOption();

    @Mixin
    private SeedOption seed = new SeedOption();

    @Option(names = "--json", description = "Print one JSON object, with every element.")
    private boolean json;

    @Override
    public int run(Console console) {
        Problem problem = differentiation.applyTo(input.load(console)).compile();
        Evaluation evaluation = new Evaluation(
                problem, at == null ? problem.start(seed.value()) : PointFile.read(at, problem, console));
        if (json) {
            evaluation.printJson(console.out());
        } else {
            evaluation.print(console.out());
        }
        return DONE;
    }
}
