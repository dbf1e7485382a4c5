package dev.thalweg.bench;

/**
 * One solve, as a row of a runs file.
 *
 * @param status a solve's status, or {@link #ERROR}
 */
public record RunRow(
        String method,
        Instance instance,
        String status,
        long iterations,
        long evaluations,
        long hessianEvaluations,
        double value,
        double gradientNorm,
        double seconds) {
    /** The status of a run that could not be made: its model is wrong at that size, or the method refuses it. */
    public static final String ERROR = "error";

    /** The size of a problem that failed before its size was known. */
    static final long UNKNOWN_SIZE = 0;

    /** A problem at one size. */
    public record Instance(String problem, long n) {
        @Override
        public String toString() {
            return n == UNKNOWN_SIZE ? problem : problem + " at n = " + n;
        }
    }

    static RunRow unmade(String method, Instance instance, String status) {
        return new RunRow(method, instance, status, 0, 0, 0, Double.NaN, Double.NaN, 0);
    }

    public boolean converged() {
        return status.equals("converged");
    }

    public boolean isError() {
        return status.equals(ERROR);
    }
}
