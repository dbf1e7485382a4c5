package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(description = "Show a command's options.", footer = "  thalweg help solve")
final class HelpCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command. Without one, list them.")
    private @Nullable String command;

    @Override
    public int run(Console console) {
        return command == null ? Main.run(console, "--help") : Main.run(console, command, "--help");
    }
}
