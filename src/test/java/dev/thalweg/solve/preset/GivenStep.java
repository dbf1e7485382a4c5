package dev.thalweg.solve.preset;

import dev.thalweg.solve.Objective;
import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Limits;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Verdict;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plays a given step to a method, through the real iterate, to see its next direction before any restart. */
final class GivenStep implements Objective, Parts {
    final double[] oldGradient;
    final double[] gradient;
    final double[] direction;
    final double alpha;
    private final double oldValue;
    private final double value;
    private boolean atStart;
    private double[] next = {};

    GivenStep(
            double[] oldGradient, double[] gradient, double[] direction, double alpha, double oldValue, double value) {
        this.oldGradient = oldGradient;
        this.gradient = gradient;
        this.direction = direction;
        this.alpha = alpha;
        this.oldValue = oldValue;
        this.value = value;
    }

    /** Empty if the method gave none. */
    double[] next(String name) {
        atStart = true;
        Method method = Presets.named(name).part().make(Map.of());
        new Run(
                        Target.of(this),
                        new double[gradient.length],
                        null,
                        new Budget(new Limits(1, 2, Long.MAX_VALUE, 1)),
                        iterate -> {})
                .execute(run -> method.drive(run, this));
        return next;
    }

    @Override
    public Verdict descend(Run run, Direction method, boolean newtonLike) {
        Iterate iterate = run.iterate();
        method.reset();
        iterate.line().setDirection(1, direction, 0, direction, alpha);
        iterate.line().evaluate(alpha);
        iterate.accept();
        method.absorb();
        next = method.next() ? iterate.line().direction().clone() : new double[0];
        return Verdict.converged("", List.of());
    }

    @Override
    public double evaluate(double[] point, double[] into) {
        boolean first = atStart;
        atStart = false;
        System.arraycopy(first ? oldGradient : gradient, 0, into, 0, into.length);
        return first ? oldValue : value;
    }

    @Override
    public @Nullable Preconditioner preconditioner() {
        return null;
    }

    @Override
    public boolean testWasChosen() {
        return false;
    }

    @Override
    public boolean stepWasChosen() {
        return false;
    }

    @Override
    public LineSearch search(boolean newtonLike) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Restart restart() {
        throw new UnsupportedOperationException();
    }

    @Override
    public GradientTest test() {
        throw new UnsupportedOperationException();
    }
}
