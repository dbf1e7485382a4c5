package dev.thalweg.cli;

import picocli.CommandLine.Option;

/** The option that chooses the random draws. */
final class SeedOption {
    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Choose the draws of random(low, high) and of --starts (0).")
    private long seed;

    long value() {
        return seed;
    }
}
