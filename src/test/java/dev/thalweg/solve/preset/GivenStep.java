package dev.thalweg.solve.preset;

import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.direction.Direction;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.restart.Restart;
import dev.thalweg.solve.run.Ending;
import dev.thalweg.solve.run.Limits;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StoppingTest;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Walk;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plays a given step to a method, through the real walk, to see its next direction before any restart. */
final class GivenStep implements Target, Parts {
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
        new Run(this, new double[gradient.length], null, new Limits(1, 2, Long.MAX_VALUE, 1), run -> {})
                .execute(run -> method.drive(run, this));
        return next;
    }

    @Override
    public Ending descend(Run run, Direction method, boolean newtonLike) {
        Walk walk = run.walk();
        method.reset();
        walk.aim(1, direction, 0, direction, alpha);
        walk.evaluate(alpha);
        walk.accept();
        method.absorb();
        next = method.aim() ? walk.direction().clone() : new double[0];
        return Ending.CANCELLED;
    }

    @Override
    public double evaluate(double[] point, double[] into) {
        boolean first = atStart;
        atStart = false;
        System.arraycopy(first ? oldGradient : gradient, 0, into, 0, into.length);
        return first ? oldValue : value;
    }

    @Override
    public @Nullable Conditioner conditioner() {
        return null;
    }

    @Override
    public Object objective() {
        return this;
    }

    @Override
    public boolean hasValue() {
        return false;
    }

    @Override
    public boolean hasHessian() {
        return false;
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
    public double value(double[] point) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void hessianProduct(double[] point, double[] along, double[] product) {
        throw new UnsupportedOperationException();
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
    public StoppingTest test() {
        throw new UnsupportedOperationException();
    }
}
