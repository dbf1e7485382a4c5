package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Print a script that completes commands and options in bash and zsh.",
        footer = "  source <(thalweg completion)")
final class CompletionCommand implements Command {
    /** One script serves both. */
    enum Shell {
        BASH,
        ZSH
    }

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. The script is the same.")
    @SuppressWarnings("UnusedVariable") // Parsed only so that another shell is refused.
    private Shell shell = Shell.BASH;

    @Override
    public int run(Console console) {
        console.out().print(AutoComplete.bash("thalweg", RootCommand.tree()));
        return DONE;
    }
}
