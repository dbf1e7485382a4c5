package dev.thalweg.model;

/** How a model's gradient is derived. All ways give the same numbers to round-off. */
public enum Differentiation {
    /** One backward sweep gives the whole gradient, for a few times the cost of the value. This is the default. */
    REVERSE,

    /** Forward sweeps, whose number grows with the number of unknowns. It suits models that have few. */
    FORWARD,

    /**
     * Symja differentiates and simplifies each term. It takes seconds to load. If it is not on the class path, the
     * first gradient throws {@link IllegalStateException}.
     */
    SYMBOLIC
}
