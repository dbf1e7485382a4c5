package dev.thalweg.cli;

import dev.thalweg.bench.Runs;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.UserFiles;
import dev.thalweg.machine.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The runs file that {@code profile} and {@code compare} read. */
final class RunsArgument {
    @Parameters(index = "0", paramLabel = "RUNS.csv", description = "What bench wrote, or - for standard input.")
    private Path file = Path.of("-");

    Path file() {
        return file;
    }

    Runs read(Console console) {
        try {
            Runs runs = Runs.parse(UserFiles.read(file, console));
            if (runs.methods().isEmpty()) {
                throw new IOException("it holds no runs");
            }
            return runs;
        } catch (IOException broken) {
            throw BadInput.reading(UserFiles.name(file), broken);
        }
    }

    /** A method's name as the file spells it. */
    String method(Runs runs, String name) {
        if (runs.methods().contains(name)) {
            return name;
        }
        for (String method : runs.methods()) {
            if (method.equalsIgnoreCase(name)) {
                return method;
            }
        }
        String hint = Spelling.suggestion(name, runs.methods());
        throw new BadInput(UserFiles.name(file) + " has no runs of '" + name + "'"
                + (hint.isEmpty() ? ". Its methods are " + String.join(", ", runs.methods()) : hint));
    }
}
