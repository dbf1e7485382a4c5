package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Cancellation;
import dev.thalweg.cli.report.Answer;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that add to a solve's result. */
final class Extras {
    /** Time is up after the other statuses, or the point is far from any optimum. */
    private static final Set<Status> WORTH_ERRORS =
            Set.of(Status.CONVERGED, Status.STALLED, Status.ITERATION_LIMIT, Status.EVALUATION_LIMIT);

    @Option(names = "--standard-errors", description = "Estimate the unknowns' standard errors.")
    private boolean standardErrors;

    @Option(
            names = {"--let", "--lets"},
            split = ",",
            paramLabel = "NAME",
            description = "Also give these lets at the solution, such as fitted values or residuals.")
    private List<String> lets = new ArrayList<>();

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

    Answer answer(Problem problem, Solution solution, Cancellation cancellation) {
        List<Values> named = new ArrayList<>();
        List<String> notes = new ArrayList<>(problem.notes());
        for (Variable let : lets.isEmpty() ? List.<Variable>of() : problem.lets()) {
            if (lets.contains(let.name())) {
                named.add(new Values(let, solution.array(let.name()), 0));
            }
        }
        Answer.Errors errors = standardErrors ? errors(solution, cancellation, notes) : null;
        return Answer.of(problem, solution, named, errors, notes);
    }

    /** Whatever keeps them from being computed becomes a note, so that it doesn't cost the user the solve. */
    private static Answer.@Nullable Errors errors(Solution solution, Cancellation cancellation, List<String> notes) {
        if (!WORTH_ERRORS.contains(solution.status())) {
            notes.add("No standard errors: the solve did not reach an optimum.");
            return null;
        }
        try {
            Uncertainty uncertainty = cancellation.during(solution::uncertainty);
            if (!solution.converged()) {
                notes.add("The standard errors hold only if this point is in fact the optimum.");
            }
            return new Answer.Errors(
                    uncertainty.standardErrors(),
                    uncertainty.basis().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    uncertainty.description(),
                    uncertainty.undetermined());
        } catch (CancellationException stopped) {
            notes.add("No standard errors: they were cancelled.");
        } catch (ModelException tooLarge) {
            notes.add("No standard errors: " + tooLarge.diagnostics().get(0).message() + ".");
        }
        return null;
    }
}
