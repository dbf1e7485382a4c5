package dev.thalweg.solve.run;

/** Why a solve ended; the API's {@code Status} has the same names. */
public enum Ending {
    CONVERGED,
    ITERATION_LIMIT,
    EVALUATION_LIMIT,
    TIME_LIMIT,
    CANCELLED,
    STALLED,
    UNBOUNDED,
    NOT_FINITE
}
