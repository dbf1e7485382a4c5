package dev.thalweg.solve;

import java.util.Locale;

/** Why a solve ended. Unless it converged, its point is the best one seen. */
public enum Status {
    /** The stopping test holds at the point returned. */
    CONVERGED,
    /** The limit on iterations was reached. */
    ITERATION_LIMIT,
    /** The limit on evaluations left no room for another step. */
    EVALUATION_LIMIT,
    /** The time was up. */
    TIME_LIMIT,
    /** A callback stopped the solve, or its thread was interrupted. */
    CANCELLED,
    /** The solve ended short of a minimum, for the {@link Result#reason} given. */
    STALLED,
    /** The objective improves without limit. */
    UNBOUNDED,
    /** The start, or the value or gradient there, is NaN or infinite. */
    NOT_FINITE;

    /** The name in reports and files, such as {@code iteration-limit}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
