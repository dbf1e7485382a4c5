package dev.thalweg.solve.linesearch;

/** Chooses a step along a downhill line. An instance serves one solve. */
public interface LineSearch {
    /** How a search ended. Unless it failed, its step is the line's last evaluation. */
    enum Outcome {
        /** The step meets the search's conditions. */
        ACCEPTED,
        /** The step only lowers the value, as at a kink or at the edge of the domain. */
        LOWERED,
        FAILED
    }

    /** Searches from the positive step {@code guess}. */
    Outcome search(Line line, double guess);
}
