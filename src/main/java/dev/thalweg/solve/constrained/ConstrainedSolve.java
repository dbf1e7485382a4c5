package dev.thalweg.solve.constrained;

import dev.thalweg.machine.Stopped;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Observed;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.SmoothEquivalent;
import java.util.Optional;
import java.util.function.Consumer;

/** Chooses the way to solve a problem by its constraints and its kinks. */
public final class ConstrainedSolve {
    private ConstrainedSolve() {}

    /** A problem with neither goes straight to the method. */
    public static Outcome minimize(Task task, InnerMethod method) {
        Optional<SmoothEquivalent> smooth = method.choosesItsSteps() ? smoothed(task) : Optional.empty();
        if (smooth.isEmpty()) {
            return asWritten(task, method);
        }
        Outcome outcome = minimize(task, smooth.get(), method);
        Status status = outcome.verdict().status();
        if (status != Status.NOT_FINITE
                && (status != Status.STALLED || task.target().constraints().isPresent())) {
            return outcome;
        }
        // The model as written may yet be solved from there, and the verdict on it names only what the user knows.
        return asWritten(new Task(task.target(), outcome.point(), task.box(), task.budget(), task.observer()), method);
    }

    private static Optional<SmoothEquivalent> smoothed(Task task) {
        try {
            return task.target().withoutKinks(task.start(), task.budget().supervision());
        } catch (Stopped leftToTheRun) {
            return Optional.empty();
        }
    }

    private static Outcome asWritten(Task task, InnerMethod method) {
        if (task.target().constraints().isEmpty()) {
            return task.run(method.asChosen());
        }
        double[] start = task.projectedStart();
        Account account = new Account(task, null);
        return minimize(
                new ConstrainedRun(task.target(), Box.orFree(task.box(), start.length), start, account), method);
    }

    private static Outcome minimize(Task task, SmoothEquivalent smooth, InnerMethod method) {
        Account account = new Account(task, smooth);
        if (smooth.target().constraints().isPresent()) {
            return minimize(new ConstrainedRun(smooth.target(), smooth.box(), smooth.start(), account), method);
        }
        Consumer<Observed> observer = task.observer() == null
                ? null
                : at -> account.show(at.point(), new double[] {at.value()}, at.gradient(), at.stepLength());
        Outcome outcome =
                new Task(smooth.target(), smooth.start(), smooth.box(), task.budget(), observer).run(method.asChosen());
        return account.at(
                outcome.verdict(),
                outcome.point(),
                new double[] {outcome.value()},
                outcome.gradientNorm(),
                new double[0]);
    }

    private static Outcome minimize(ConstrainedRun run, InnerMethod method) {
        return run.execute(() -> method.choosesItsSteps()
                ? new AutoWithConstraints(run, method).solve()
                : new MultiplierMethod(run, method).solve(run.start()));
    }
}
