package dev.thalweg.solve.run;

import dev.thalweg.solve.Status;
import java.util.List;
import java.util.Optional;

/**
 * What a run says of the point where it ends.
 *
 * @param reason present if and only if it stalled
 * @param warnings sentences on why a converged point may not be what the user wants
 */
public record Verdict(Status status, String message, Optional<Reason> reason, List<String> warnings) {
    public static Verdict converged(String message, List<String> warnings) {
        return new Verdict(Status.CONVERGED, message, Optional.empty(), List.copyOf(warnings));
    }

    public static Verdict stalled(Reason reason, String message) {
        return new Verdict(Status.STALLED, message, Optional.of(reason), List.of());
    }

    public static Verdict unbounded() {
        return stopped(Status.UNBOUNDED, "the objective improves without limit");
    }

    public static Verdict notFinite(String message) {
        return stopped(Status.NOT_FINITE, message);
    }

    public static Verdict startNotFinite() {
        return notFinite("the start holds a number that is not finite");
    }

    static Verdict stopped(Status status, String message) {
        return new Verdict(status, message, Optional.empty(), List.of());
    }

    /** Whether it is convergence with no warning. */
    public boolean isClean() {
        return status == Status.CONVERGED && warnings.isEmpty();
    }

    public Verdict followedBy(String clause) {
        return clause.isEmpty() ? this : new Verdict(status, message + "; " + clause, reason, warnings);
    }
}
