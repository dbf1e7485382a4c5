package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.report.Json;
import dev.thalweg.model.Notation;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        description = "Print the gradient as formulas.",
        footer = {"  thalweg grad rosenbrock.opt", "  thalweg grad fit.opt --latex > gradient.tex"})
final class GradCommand implements Command {
    @Mixin
    private ModelArgument input = new ModelArgument();

    @Option(names = "--latex", description = "Write LaTeX in place of the model's own syntax.")
    private boolean latex;

    @Option(names = "--json", description = "Print one JSON object that holds the text.")
    private boolean json;

    @Override
    public int run(Console console) {
        String formulas = input.load(console).gradientFormulas(latex ? Notation.LATEX : Notation.OPT);
        if (json) {
            Json.print(console.out(), fields -> fields.writeStringField("formulas", formulas));
        } else {
            console.out().print(formulas);
        }
        return DONE;
    }
}
