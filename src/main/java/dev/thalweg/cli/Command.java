package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;

/** A command whose picocli fields have been filled. Bad input is thrown, and {@link Invocation} reports it. */
public interface Command {
    int DONE = 0;

    /** A solve did not converge, or a check failed. */
    int FAILED = 1;

    int BAD_INPUT = 2;

    /** Returns the exit status. */
    int run(Console console);
}
