package dev.thalweg.solve.auto;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.GradientScaling;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs limited-memory steps under the user's stopping test, or else under that free of units. */
final class LimitedPhase {
    private final Run run;
    private final Parts parts;
    private final LimitedSteps steps;
    private final @Nullable UnitFree unitFree;

    private record UnitFree(Resolution resolution, SlopeHistory slopes) {}

    /** @param resolution null if the user chose the test */
    LimitedPhase(Run run, Parts parts, @Nullable Resolution resolution) {
        this.run = run;
        this.parts = parts;
        Iterate iterate = run.iterate();
        steps = new LimitedSteps(iterate, parts);
        unitFree = resolution == null ? null : new UnitFree(resolution, new SlopeHistory(iterate, resolution));
    }

    /** Ends as {@code STALLED} at that iteration at the latest. */
    Status runUntil(double iteration) {
        BooleanSupplier step = () -> run.iterations() < iteration && steps.iterate();
        if (unitFree == null) {
            return run.iterate(parts.test(), step);
        }
        LimitedTest test = newTest(unitFree);
        return run.iterate(test, () -> !test.isStuck() && step.getAsBoolean());
    }

    void precondition(Preconditioner preconditioner) {
        steps.precondition(preconditioner);
    }

    /** Without a tolerance, steps that die away too soon get a second chance with the unknowns rescaled. */
    Status runToEnd() {
        if (unitFree == null) {
            return run.iterate(parts.test(), steps::iterate);
        }
        Status ending = runUntilStuck(unitFree);
        if (ending != Status.STALLED) {
            return ending;
        }
        steps.precondition(new GradientScaling(unitFree.slopes().peaks()));
        return runUntilStuck(unitFree);
    }

    private Status runUntilStuck(UnitFree yardsticks) {
        LimitedTest test = newTest(yardsticks);
        Status ending = run.iterate(test, () -> !test.isStuck() && steps.iterate());
        return ending == Status.STALLED ? test.afterStall(run) : ending;
    }

    private LimitedTest newTest(UnitFree yardsticks) {
        return new LimitedTest(steps, yardsticks.resolution(), yardsticks.slopes());
    }
}
