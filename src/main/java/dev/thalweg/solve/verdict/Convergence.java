package dev.thalweg.solve.verdict;

/** The test by which steps propose a point to the {@link MinimumCheck}. */
public enum Convergence {
    STATIONARY("the gradient is zero"),
    NEGLIGIBLE_STEP("the remaining step is negligible beside each unknown (a test free of units)"),
    ROUND_OFF("what is left to gain is below the value's rounding error (a test free of units)"),
    ZERO("the value is zero, up to the rounding of its terms (a test free of units)"),
    SETTLED("the value has settled"),
    /** No test held, and the steps stalled. */
    NONE("no point nearby is lower by more than the value's rounding error");

    /** The message if the check agrees. */
    final String words;

    Convergence(String words) {
        this.words = words;
    }
}
