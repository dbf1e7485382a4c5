package dev.thalweg.cli;

import dev.thalweg.bench.Metric;
import dev.thalweg.bench.Profile;
import dev.thalweg.bench.Runs;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.cli.report.BenchReports;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = {
            "Draw Dolan-Moré performance profiles from a benchmark's runs.",
            "A curve shows the share of the problems that a method solved within a factor of the least cost."
        },
        footer = {
            "  thalweg profile runs.csv --metric evaluations --out profile.svg",
            "  thalweg profile runs.csv --methods hs,prp,dy --max-ratio 16 --out classical.png"
        })
final class ProfileCommand implements Command {
    @Mixin
    private RunsArgument input = new RunsArgument();

    @Option(
            names = "--metric",
            paramLabel = "COST",
            description = "seconds (the default), iterations, evaluations, or calls, which counts Hessians too.")
    private Metric metric = Metric.SECONDS;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME",
            description = "Profile only these, against each other.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "The picture, as .svg or .png.")
    private @Nullable Path out;

    @Option(names = "--max-ratio", paramLabel = "X", description = "End the axis here. By default it shows every run.")
    private @Nullable Double largestRatio;

    @Option(names = "--title", paramLabel = "TEXT", description = "The picture's title.")
    private @Nullable String title;

    @Option(names = "--json", description = "Print the ratios as one JSON object.")
    private boolean json;

    @Override
    public int run(Console console) {
        if (largestRatio != null && !(largestRatio > 1 && Double.isFinite(largestRatio))) {
            throw new BadInput("--max-ratio must be a finite number above 1");
        }
        ImageFile image = out == null ? null : ImageFile.of("--out", out);
        UserFiles.requireWritable(out == null ? List.of() : List.of(out), List.of(input.file()));
        Runs runs = input.read(console);
        List<String> chosen = methods.isEmpty()
                ? runs.methods()
                : methods.stream()
                        .map(name -> input.method(runs, name.strip()))
                        .distinct()
                        .toList();
        Profile profile = Profile.of(runs, chosen, metric);
        if (profile.problems() == 0) {
            throw new BadInput("no problem was run with all of " + String.join(", ", chosen)
                    + ". Choose some of them with --methods");
        }
        double range = Objects.requireNonNullElse(largestRatio, profile.fullRange());
        if (image != null) {
            image.draw(List.of(profile.chart(Objects.requireNonNullElse(title, profile.title()), range)));
        }
        if (json) {
            BenchReports.printJson(profile, console.out());
        } else {
            BenchReports.print(profile, range, console.out());
        }
        return DONE;
    }
}
