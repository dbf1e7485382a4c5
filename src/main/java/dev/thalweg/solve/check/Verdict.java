package dev.thalweg.solve.check;

/** How a comparison ends, from best to worst. The public enum has the same names. */
public enum Verdict {
    AGREES,
    INCONCLUSIVE,
    DISAGREES
}
