package dev.thalweg.spark.submit;

import dev.thalweg.cli.Command;
import dev.thalweg.cli.Invocation;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.console.Shutdown;
import java.util.Arrays;

/** {@code thalweg solve}, with one table on Spark. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Console console = Console.ofProcess();
        Shutdown shutdown = Shutdown.watch(console);
        int status = Command.BAD_INPUT;
        try (SparkSolveCommand command = new SparkSolveCommand()) {
            status = run(command, console, arguments);
        } finally {
            // A cluster manager takes any call of exit for a failure.
            if (status == Command.DONE) {
                shutdown.finish(status);
            } else {
                shutdown.exit(status);
            }
        }
    }

    /** The word {@code solve} may come first, so that a command line can be carried over whole. */
    static int run(SparkSolveCommand command, Console console, String... arguments) {
        int skipped = arguments.length > 0 && arguments[0].equals("solve") ? 1 : 0;
        return Invocation.run(
                "spark-submit thalweg-spark.jar",
                command,
                console,
                Arrays.copyOfRange(arguments, skipped, arguments.length));
    }
}
