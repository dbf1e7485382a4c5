package dev.thalweg.solve.auto;

import dev.thalweg.solve.direction.LimitedMemoryDirection;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.linesearch.WolfeSearch;
import dev.thalweg.solve.loop.Descent;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.LineFunction;
import org.jspecify.annotations.Nullable;

/**
 * Line search steps by limited-memory BFGS over a first matrix. Where that is a factored Hessian, its renewal drops the
 * pairs, so the next step is Newton's.
 */
final class QuasiNewtonSteps implements Steps {
    private static final double DECREASE = 1e-4;

    /** Far from a minimum Newton's step falls short, and another evaluation is cheaper than another Hessian. */
    private static final double NEWTON_CURVATURE = 0.1;

    private static final double NEWTON_RISE = 0.9;

    private final Iterate iterate;
    private final LimitedMemoryDirection direction;
    private final @Nullable Preconditioner first;
    private final Descent descent;

    QuasiNewtonSteps(Iterate iterate, Parts parts, @Nullable Preconditioner first) {
        this(iterate, parts, first, LimitedMemoryDirection.usualMemory(iterate.size()));
    }

    QuasiNewtonSteps(Iterate iterate, Parts parts, @Nullable Preconditioner first, int pairs) {
        this.iterate = iterate;
        this.first = first;
        direction = new LimitedMemoryDirection(iterate, pairs, first, true);
        LineSearch usual = parts.search(true);
        LineSearch newton =
                parts.stepWasChosen() ? usual : new WolfeSearch(DECREASE, NEWTON_CURVATURE, NEWTON_RISE, true);
        descent = new Descent(
                iterate,
                direction,
                (line, guess) -> (direction.isNewton() ? newton : usual).search(line, guess),
                parts.restart());
    }

    @Override
    public Forecast forecast() {
        descent.chooseDirection();
        LineFunction line = iterate.line();
        double gain = line.isDownhill() ? -line.slope() * line.guess() / 2 : Double.POSITIVE_INFINITY;
        boolean exact = first != null && first.isExact();
        return new Forecast(
                exact ? Model.DEFINITE : Model.APPROXIMATE,
                line.guess(),
                line.direction(),
                gain,
                exact && first != null ? first.magnitude() : 0);
    }

    @Override
    public boolean take() {
        return descent.step();
    }
}
