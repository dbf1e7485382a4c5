package dev.thalweg.model;

/** How {@link Model#gradientFormulas} writes. */
public enum Notation {
    /** {@code let} statements, which can be appended to the model's text. */
    OPT,
    /** One {@code align*} environment, which needs the amsmath package. */
    LATEX
}
