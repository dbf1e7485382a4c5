package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Cancellation;
import dev.thalweg.cli.report.Answer;
import dev.thalweg.cli.report.Errors;
import dev.thalweg.cli.report.Values;
import dev.thalweg.machine.Spelling;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.model.Uncertainty;
import dev.thalweg.model.Variable;
import dev.thalweg.solve.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that add to a solve's result. */
final class Extras {
    /** Time is up after the other statuses, or the point is far from any optimum. */
    private static final Set<Status> WORTH_ERRORS =
            Set.of(Status.CONVERGED, Status.STALLED, Status.ITERATION_LIMIT, Status.EVALUATION_LIMIT);

    /** A plot alone has bands only if they cost little. */
    private static final int MOST_UNKNOWNS_UNASKED = 200;

    @Option(
            names = "--standard-errors",
            description = "Estimate standard errors, intervals, correlations and the statistics of the fit.")
    private boolean standardErrors;

    @Option(
            names = "--errors",
            paramLabel = "BASIS",
            completionCandidates = Candidates.Bases.class,
            description =
                    "As --standard-errors, on this basis: least-squares, known, likelihood, deviance or sandwich.")
    private @Nullable String basis;

    @Option(
            names = {"--let", "--lets"},
            split = ",",
            paramLabel = "NAME",
            description = "Also give these lets at the solution, such as fitted values or residuals.")
    private List<String> lets = new ArrayList<>();

    void requireValid() {
        if (basis != null && !Uncertainty.bases().contains(basis.toLowerCase(Locale.ROOT))) {
            throw new BadInput(
                    "--errors must be one of " + String.join(", ", Uncertainty.bases()) + ", but is '" + basis + "'");
        }
    }

    /** Refuses a mistyped name before the solve is spent. */
    void requireIn(Problem problem) {
        for (String name : lets) {
            List<String> names = problem.lets().stream().map(Variable::name).toList();
            if (!names.contains(name)) {
                String hint = Spelling.suggestion(name, names);
                String listed = names.isEmpty() ? "" : ". Its lets are " + String.join(", ", names);
                throw new BadInput("--let: the model has no let '" + name + "'" + (hint.isEmpty() ? listed : hint));
            }
        }
    }

    Answer answer(Solution solution, int starts, Cancellation cancellation) {
        Problem problem = solution.problem();
        List<Values> named = new ArrayList<>();
        List<String> notes = new ArrayList<>(problem.notes());
        for (Variable let : lets.isEmpty() ? List.<Variable>of() : problem.lets()) {
            if (lets.contains(let.name())) {
                named.add(new Values(let, solution.array(let.name()), 0));
            }
        }
        Errors errors = standardErrors || basis != null ? errors(solution, named, cancellation, notes) : null;
        return Answer.of(solution, starts, named, errors, notes);
    }

    private @Nullable Errors errors(
            Solution solution, List<Values> named, Cancellation cancellation, List<String> notes) {
        if (!WORTH_ERRORS.contains(solution.status())) {
            notes.add("No standard errors: the solve did not reach an optimum.");
            return null;
        }
        Uncertainty uncertainty = attempt(
                () -> basis == null ? solution.uncertainty() : solution.uncertainty(basis),
                "No standard errors: ",
                cancellation,
                notes);
        if (uncertainty == null) {
            return null;
        }
        if (Double.isNaN(uncertainty.quantile()) && uncertainty.undetermined().isEmpty()) {
            notes.add(Errors.basisLine(uncertainty));
        }
        if (!solution.converged()) {
            notes.add("The standard errors hold only if this point is in fact the optimum.");
            notes.addAll(uncertainty.warnings());
        }
        List<Values> ofLets = attempt(
                () -> named.stream()
                        .map(let -> new Values(
                                let.variable(), uncertainty.array(let.variable().name()), 0))
                        .toList(),
                "No errors of the lets: ",
                cancellation,
                notes);
        return new Errors(uncertainty, uncertainty.standardErrors(), ofLets == null ? List.of() : ofLets);
    }

    /** Whatever keeps errors from being computed becomes a note, so that it doesn't cost the user the solve. */
    private static <T> @Nullable T attempt(
            Supplier<T> work, String heading, Cancellation cancellation, List<String> notes) {
        try {
            return cancellation.during(work);
        } catch (CancellationException stopped) {
            notes.add(heading + "they were cancelled.");
        } catch (ModelException refused) {
            notes.add(heading + refused.diagnostics().get(0).message() + ".");
        }
        return null;
    }

    /** The errors that were asked for, or else those of a converged fit whose basis is no guess. */
    static @Nullable Uncertainty forBands(Solution solution, Answer answer) {
        Errors errors = answer.errors();
        if (errors != null) {
            return errors.uncertainty();
        }
        try {
            boolean isWorthIt = solution.converged() && solution.problem().dimension() <= MOST_UNKNOWNS_UNASKED;
            return isWorthIt && solution.uncertainty().warnings().isEmpty() ? solution.uncertainty() : null;
        } catch (ModelException none) {
            return null;
        }
    }
}
