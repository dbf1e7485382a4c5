package dev.thalweg.bench;

import java.util.List;

/**
 * Two methods side by side, as in Andrei's papers: over the problems where their final values differ by less than
 * {@link #SAME_MINIMUM}, how often each cost less.
 *
 * @param problems how many instances both were run on
 * @param pairs the two methods' runs on each instance that counts
 */
public record Comparison(String first, String second, int problems, List<List<RunRow>> pairs) {
    public static final double SAME_MINIMUM = 1e-3;

    /** How often the first method cost less than the second, more, and the same. */
    public record Tally(int better, int worse, int equal) {}

    /**
     * Pairs the runs of two methods.
     *
     * @param convergedOnly whether both runs must also have converged, which the papers don't ask */
    public static Comparison of(Runs runs, String first, String second, boolean convergedOnly) {
        List<List<RunRow>> shared = runs.shared(List.of(first, second));
        List<List<RunRow>> pairs = shared.stream()
                .filter(pair -> Math.abs(pair.get(0).value() - pair.get(1).value()) < SAME_MINIMUM)
                .filter(pair -> pair.stream().allMatch(run -> convergedOnly ? run.converged() : !run.isError()))
                .toList();
        return new Comparison(first, second, shared.size(), pairs);
    }

    public Tally tally(Metric metric) {
        int better = 0;
        int worse = 0;
        for (List<RunRow> pair : pairs) {
            double difference = metric.of(pair.get(0)) - metric.of(pair.get(1));
            better += difference < 0 ? 1 : 0;
            worse += difference > 0 ? 1 : 0;
        }
        return new Tally(better, worse, pairs.size() - better - worse);
    }

    /** How many of the pairs that count hold a run that did not converge. */
    public int unconverged() {
        return (int) pairs.stream()
                .filter(pair -> !pair.stream().allMatch(RunRow::converged))
                .count();
    }
}
