package dev.thalweg.cli.report;

import dev.thalweg.solve.Result;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What to try after a solve that did not converge. */
final class Advice {
    private Advice() {}

    static String after(Result result, int starts, @Nullable Path output) {
        String resume =
                output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".json")
                        ? "go on from this point with --start " + output
                        : "save the point with --output FILE.json and go on from it with --start";
        String reason = result.reason().orElse("");
        String search = starts > 1
                ? " More starts, or bounds to spread them over, may help."
                : " --starts 20 tries other starts.";
        String other = result.method().startsWith("auto") ? "" : " --method auto may do better.";
        return switch (result.status()) {
            case CONVERGED -> "";
            case ITERATION_LIMIT -> "raise --max-iterations, or " + resume + "." + other;
            case EVALUATION_LIMIT -> "raise --max-evaluations, or " + resume + "." + other;
            case TIME_LIMIT -> "raise --time-limit, or " + resume + "." + other;
            case CANCELLED -> resume + ".";
            case STALLED ->
                afterStall(reason) + (reason.equals("flat") || reason.equals("diverging") ? search : "") + other;
            case UNBOUNDED -> "check the objective's sign, and bound or penalize the unknowns that grew large.";
            case NOT_FINITE ->
                "choose a start where the value and the gradient are finite, and keep the unknowns there "
                        + "with bounds, as in 'var s in [1e-9, inf] = 1'.";
        };
    }

    private static String afterStall(String reason) {
        return switch (reason) {
            case "flat" ->
                "give the unknowns starts at which the model responds to the data, such as a peak's position "
                        + "within their range, or a rate near one over their span.";
            case "diverging" ->
                "check the objective's sign and the model. Then try another start, or bound or penalize "
                        + "the unknowns that grow or shrink, as in 'var s in [1e-3, inf]'.";
            case "kink" ->
                "look for abs, min, max or if, or the edge of a function's domain, near this point, which may well "
                        + "be the optimum. Unless it is given a line search, restart rule, preconditioner or acceleration, auto removes an abs or max that the objective wants small. Smooth any other kink, as with hypot(x, 1e-6) for abs(x), or add bounds.";
            case "infeasible" ->
                "check the constraints that are named, and the bounds of their unknowns. The search is local, so with curved constraints another start may find a feasible point.";
            default ->
                "if you set --gtol, loosen it. Otherwise look for large terms that cancel: centre a variable "
                        + "of the data that lies far from 0, as in year - 2000.";
        };
    }
}
