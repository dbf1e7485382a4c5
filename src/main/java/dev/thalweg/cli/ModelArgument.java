package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The one model that a command reads, with its inputs. */
public final class ModelArgument {
    @Parameters(index = "0", paramLabel = "FILE", description = "The .opt file, or - for standard input.")
    private Path file = Path.of("-");

    @Mixin
    private ModelInputs inputs = new ModelInputs();

    public Path file() {
        return file;
    }

    public Model load(Console console) {
        return inputs.load(file, console);
    }
}
