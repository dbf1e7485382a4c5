package dev.thalweg.cli;

import dev.thalweg.model.Differentiation;
import dev.thalweg.model.Model;
import picocli.CommandLine.Option;

/** The choice of how gradients are made. */
public final class DifferentiationOption {
    @Option(
            names = "--ad",
            paramLabel = "MODE",
            completionCandidates = Candidates.Modes.class,
            description = "How to differentiate: reverse (the default), forward or symbolic.")
    private Differentiation mode = Differentiation.REVERSE;

    public Model applyTo(Model model) {
        return model.withDifferentiation(mode);
    }
}
