package dev.thalweg.cli;

import dev.thalweg.bench.Comparison;
import dev.thalweg.bench.Runs;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.report.BenchReports;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = {
            "Count how often one method was better than another, worse, or equal.",
            "As in Andrei's papers, a problem counts if the two minima differ by less than 1e-3."
        },
        footer = "  thalweg compare runs.csv ccomb prp")
final class CompareCommand implements Command {
    @Mixin
    private RunsArgument input = new RunsArgument();

    @Parameters(index = "1", paramLabel = "A", description = "The method that is better or worse.")
    private String first = "";

    @Parameters(index = "2", paramLabel = "B", description = "The method that it is held against.")
    private String second = "";

    @Option(names = "--converged-only", description = "Count a problem only if both runs also converged.")
    private boolean convergedOnly;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public int run(Console console) {
        Runs runs = input.read(console);
        Comparison comparison =
                Comparison.of(runs, input.method(runs, first), input.method(runs, second), convergedOnly);
        if (comparison.problems() == 0) {
            throw new BadInput("no problem was run with both " + first + " and " + second);
        }
        if (json) {
            BenchReports.printJson(comparison, console.out());
        } else {
            BenchReports.print(comparison, console.out());
        }
        return DONE;
    }
}
