package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Cancellation;
import dev.thalweg.cli.report.Answer;
import dev.thalweg.cli.report.Values;
import dev.thalweg.machine.Spelling;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.model.Variable;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that add to a solve's result. */
final class Extras {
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
        List<String> notes = new ArrayList<>();
        for (Variable let : lets.isEmpty() ? List.<Variable>of() : problem.lets()) {
            if (lets.contains(let.name())) {
                named.add(new Values(let, solution.array(let.name()), 0));
            }
        }
        return Answer.of(problem, solution, named, null, notes);
    }
}
