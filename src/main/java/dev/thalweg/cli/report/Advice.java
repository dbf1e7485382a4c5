package dev.thalweg.cli.report;

import dev.thalweg.solve.Result;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to try after a solve that did not converge. */
final class Advice {
    private Advice() {}

    static String after(Result result, @Nullable Path output) {
        String resume =
                output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                        ? "go on from this point with --start " + output
                        : "save the point with --output FILE.json and go on from it with --start";
        String other = result.method().startsWith("auto") ? "" : "\n--method auto may do better.";
        return switch (result.status()) {
            case CONVERGED -> "";
            case ITERATION_LIMIT -> "raise --max-iterations, or " + resume + "." + other;
            case EVALUATION_LIMIT -> "raise --max-evaluations, or " + resume + "." + other;
            case TIME_LIMIT -> "raise --time-limit, or " + resume + "." + other;
            case CANCELLED -> resume + ".";
            case STALLED ->
                "if the gradient norm is small for this problem, round-off is the limit: loosen --gtol.\n"
                        + "If not, look for a kink (abs, min, max, if) or the edge of a function's domain near this point,\n"
                        + "and smooth it or add bounds." + other;
            case UNBOUNDED -> "check the objective's sign, and bound or penalize the unknowns that grew large.";
            case NOT_FINITE ->
                "choose a start where the value and the gradient are finite, and keep the unknowns there\n"
                        + "with bounds, as in 'var s in [1e-9, inf] = 1'.";
        };
    }
}
