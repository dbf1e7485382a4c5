package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Spelling;
import dev.thalweg.model.ModelException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses one command's arguments and runs it. Whatever goes wrong becomes a message and an exit status. */
public final class Invocation {
    private Invocation() {}

    /**
     * Returns the exit status.
     *
     * @param name how the user calls the command, for its help and its messages */
    public static int run(String name, Command command, Console console, String... arguments) {
        int status = Command.BAD_INPUT;
        try {
            status = parseAndRun(parser(name, command), command, console, arguments);
        } catch (ParameterException wrong) {
            complain(console, describe(wrong));
            console.err().println("Try '" + name + " --help'.");
        } catch (BadInput bad) {
            complain(console, String.valueOf(bad.getMessage()));
        } catch (ModelException mistakes) {
            console.err().println(String.valueOf(mistakes.getMessage()).stripTrailing());
        } catch (OutOfMemoryError exhausted) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            complain(
                    console,
                    "out of memory: this needs more than the heap's " + Digits.grouped(megabytes)
                            + " MB. Give it more, as in JAVA_OPTS=-Xmx" + (megabytes / 256 + 1) + "g");
        } catch (StackOverflowError tooDeep) {
            complain(console, "the input is nested too deeply. Split it up, or set JAVA_OPTS=-Xss512m");
        } catch (RuntimeException | Error fault) {
            complain(console, "internal error: " + fault + ". JAVA_OPTS=-Dthalweg.debug=true shows where");
            if (Boolean.getBoolean("thalweg.debug")) {
                fault.printStackTrace(console.err());
            }
        }
        Optional<IOException> lost = console.flush();
        if (lost.isPresent()) {
            complain(console, "cannot write standard output: " + lost.get().getMessage());
            return Command.BAD_INPUT;
        }
        return status;
    }

    static CommandLine parser(String name, Command command) {
        CommandLine parser = new CommandLine(command)
                .setCommandName(name)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setSeparator("=")
                .registerConverter(Path.class, new Converters.ToPath())
                .registerConverter(Long.class, new Converters.ToCount());
        parser.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build())
                .usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .footerHeading("%nExamples:%n");
        return parser;
    }

    private static int parseAndRun(CommandLine parser, Command command, Console console, String[] arguments) {
        if (command instanceof RootCommand) {
            parser.setStopAtPositional(true);
        }
        if (parser.parseArgs(arguments).isUsageHelpRequested()) {
            (command instanceof RootCommand ? RootCommand.tree() : parser).usage(console.out(), Ansi.OFF);
            return Command.DONE;
        }
        return command.run(console);
    }

    private static String describe(ParameterException wrong) {
        if (wrong instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (!unmatched.isUnknownOption()) {
                return "unexpected argument '" + word + "'";
            }
            String option = word.split("=", 2)[0];
            return "unknown option '" + option + "'"
                    + Spelling.suggestion(
                            option,
                            wrong.getCommandLine().getCommandSpec().optionsMap().keySet());
        }
        String message = String.valueOf(wrong.getMessage())
                .replace("is not a double", "is not a number")
                .replace("is not an int", "is not a whole number");
        if (wrong.getArgSpec() != null && wrong.getArgSpec().type().isEnum() && wrong.getValue() != null) {
            String choices = Arrays.toString(wrong.getArgSpec().type().getEnumConstants());
            String place = wrong.getArgSpec() instanceof OptionSpec option
                    ? option.longestName()
                    : wrong.getArgSpec().paramLabel();
            return place + " is '" + wrong.getValue() + "', but must be one of "
                    + choices.substring(1, choices.length() - 1).toLowerCase(Locale.ROOT);
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }

    private static void complain(Console console, String message) {
        console.out().flush();
        console.err().println("thalweg: " + message);
    }
}
