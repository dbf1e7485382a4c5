package dev.thalweg.solve.run;

/**
 * How a solve ended. It owns its arrays.
 *
 * @param multipliers for each constraint, the slope of the minimum by a number added to its sides
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(
        Verdict verdict,
        double[] point,
        double value,
        double gradientNorm,
        double violation,
        double[] multipliers,
        long iterations,
        long evaluations,
        long hessianEvaluations,
        double seconds) {
    /** With what the budget has counted so far. */
    public Outcome(
            Verdict verdict,
            double[] point,
            double value,
            double gradientNorm,
            double violation,
            double[] multipliers,
            Budget spent) {
        this(
                verdict,
                point,
                value,
                gradientNorm,
                violation,
                multipliers,
                spent.iterations(),
                spent.evaluations(),
                spent.hessianEvaluations(),
                spent.seconds());
    }
}
