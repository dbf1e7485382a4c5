package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.Observed;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Target;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the user posed it.
 *
 * @param observer is called at the start and after each iteration
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Task(
        Target target,
        double[] start,
        @Nullable Box box,
        Budget budget,
        @Nullable Consumer<Observed> observer) {
    /** Runs a method that keeps the bounds, and knows nothing of constraints. */
    Outcome run(Driver driver) {
        return new Run(target, start, box, budget, observer == null ? unseen -> {} : observer).execute(driver);
    }

    /** The point within the bounds that is nearest to the start. */
    double[] projectedStart() {
        double[] point = start.clone();
        if (box != null) {
            box.project(point);
        }
        return point;
    }
}
