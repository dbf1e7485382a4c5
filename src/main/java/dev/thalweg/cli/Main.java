package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.Shutdown;
import dev.thalweg.machine.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The {@code thalweg} program. */
public final class Main {
    static final List<String> COMMANDS =
            List.of("solve", "eval", "grad", "check", "methods", "bench", "profile", "compare", "completion", "help");

    private Main() {}

    public static void main(String[] arguments) {
        configureProcess();
        Vectors.setModuleLoader(new VectorModule());
        // A benchmark warms its code up by itself, and must not change it between timings.
        if (arguments.length > 0 && arguments[0].equals("bench") && Vectors.policy() == Vectors.Policy.WHEN_COMPILED) {
            Vectors.setPolicy(Vectors.Policy.ALWAYS);
        }
        Console console = Console.ofProcess();
        Shutdown shutdown = Shutdown.watch(console);
        int status = Command.BAD_INPUT;
        try {
            status = run(console, arguments);
        } finally {
            shutdown.exit(status);
        }
    }

    static void configureProcess() {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // Spares picocli its search for Groovy, and its loading of types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    /** Runs a command line and returns its exit status. Only the command that it names is built, for a quick start. */
    public static int run(Console console, String... arguments) {
        if (arguments.length > 0 && COMMANDS.contains(arguments[0])) {
            String[] rest = Arrays.copyOfRange(arguments, 1, arguments.length);
            return Invocation.run("thalweg " + arguments[0], command(arguments[0]), console, rest);
        }
        return Invocation.run("thalweg", new RootCommand(), console, arguments);
    }

    static Command command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "eval" -> new EvalCommand();
            case "grad" -> new GradCommand();
            case "check" -> new CheckCommand();
            case "methods" -> new MethodsCommand();
            case "bench" -> new BenchCommand();
            case "profile" -> new ProfileCommand();
            case "compare" -> new CompareCommand();
            case "completion" -> new CompletionCommand();
            case "help" -> new HelpCommand();
            default -> throw RootCommand.unknown(name);
        };
    }
}
