package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.report.CatalogReport;
import dev.thalweg.machine.Spelling;
import dev.thalweg.solve.Catalog;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "List the methods and their parts, with sources and defaults.",
        footer = {"  thalweg methods", "  thalweg methods amdyn lbfgs"})
final class MethodsCommand implements Command {
    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Candidates.Methods.class,
            description = "Describe only these methods, with their formulas.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public int run(Console console) {
        List<Catalog.Method> methods = names.isEmpty()
                ? Catalog.methods()
                : names.stream().map(MethodsCommand::find).toList();
        if (json) {
            CatalogReport.printJson(methods, console.out());
        } else if (names.isEmpty()) {
            CatalogReport.printAll(console.out());
        } else {
            CatalogReport.printDetails(methods, console.out());
        }
        return DONE;
    }

    private static Catalog.Method find(String name) {
        return Catalog.methods().stream()
                .filter(method -> method.entry().name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "unknown method '" + name + "'" + Spelling.suggestion(name, new Candidates.Methods())));
    }
}
