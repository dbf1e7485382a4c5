package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.Findings;
import dev.thalweg.model.Problem;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = {
            "Find a model's mistakes, and check its derivatives.",
            "The three modes are compared with each other and with finite differences."
        },
        footer = {"  thalweg check fit.opt", "  thalweg check rosenbrock.opt --param n=10 --at result.json"})
final class CheckCommand implements Command {
    @Mixin
    private ModelArgument input = new ModelArgument();

    @Option(names = "--at", paramLabel = "RESULT.json", description = "Compare at this result's point, not the start.")
    private @Nullable Path at;

    @Mixin
    private SeedOption seed = new SeedOption();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public int run(Console console) {
        Problem problem = input.load(console).compile();
        Findings findings =
                new Findings(problem, at == null ? problem.start(seed.value()) : PointFile.read(at, problem, console));
        if (json) {
            findings.printJson(console.out());
        } else {
            findings.print(UserFiles.name(input.file()), console.out());
        }
        return findings.passed() ? DONE : FAILED;
    }
}
