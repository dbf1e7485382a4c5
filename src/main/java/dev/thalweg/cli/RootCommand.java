package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.machine.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What runs when no command is named. */
@CommandLine.Command(
        description = "Smooth optimization: solves models written in .opt files, and compares methods.",
        commandListHeading = "%nCommands:%n",
        footer = {
            "  thalweg solve fit.opt --data obs=today.csv --standard-errors",
            "  thalweg check fit.opt",
            "  thalweg bench problems-dsl/andrei --methods prp+,amdyn --sizes 1000 --out runs.csv",
            "  thalweg solve --help",
            "",
            "Exit status: 0 done, 1 not converged or a failed check, 2 bad input or usage."
        })
final class RootCommand implements Command {
    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    private boolean version;

    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    /** The parser of every command, which only help and completion need. */
    static CommandLine tree() {
        CommandLine root = Invocation.parser("thalweg", new RootCommand());
        for (String name : Main.COMMANDS) {
            root.addSubcommand(name, Invocation.parser(name, Main.command(name)));
        }
        return root;
    }

    static BadInput unknown(String word) {
        String hint = word.endsWith(".opt")
                ? "; did you mean 'thalweg solve " + word + "'?"
                : Spelling.suggestion(word, Main.COMMANDS);
        return new BadInput("unknown command '" + word + "'"
                + (hint.isEmpty() ? ". The commands are " + String.join(", ", Main.COMMANDS) : hint));
    }

    @Override
    public int run(Console console) {
        if (version) {
            String number = Main.class.getPackage().getImplementationVersion();
            console.out().println("thalweg " + Objects.requireNonNullElse(number, "(not packaged)"));
            return DONE;
        }
        if (!words.isEmpty()) {
            throw unknown(words.get(0));
        }
        tree().usage(console.err(), Ansi.OFF);
        return BAD_INPUT;
    }
}
