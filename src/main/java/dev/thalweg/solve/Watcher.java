package dev.thalweg.solve;

import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Observed;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows one run to the callback and the trace, with the sign that the user's function has. */
final class Watcher implements Consumer<Observed>, Iteration {
    private final @Nullable Consumer<Iteration> callback;
    private final boolean traces;
    private final boolean negated;
    private final Budget budget;
    private final List<Double> violations = new ArrayList<>();
    private final List<Progress> trace = new ArrayList<>();
    private @Nullable Observed iterate;

    Watcher(@Nullable Consumer<Iteration> callback, boolean traces, boolean negated, Budget budget) {
        this.budget = budget;
        this.callback = callback;
        this.traces = traces;
        this.negated = negated;
    }

    List<Progress> trace() {
        return trace;
    }

    List<Double> violations() {
        return violations;
    }

    /** Subtracting from 0 never gives -0. */
    double signed(double number) {
        return negated ? 0 - number : number;
    }

    @Override
    public void accept(Observed iterate) {
        this.iterate = iterate;
        if (traces) {
            trace.add(progress());
            violations.add(violation());
        }
        if (callback != null) {
            callback.accept(this);
        }
    }

    @Override
    public long number() {
        return budget.iterations();
    }

    @Override
    public long evaluations() {
        return budget.evaluations();
    }

    @Override
    public double value() {
        return signed(iterate().value());
    }

    @Override
    public double gradientNorm() {
        return iterate().gradientNorm();
    }

    @Override
    public double violation() {
        return iterate().violation();
    }

    @Override
    public int starts() {
        return iterate().starts();
    }

    @Override
    public double step() {
        return iterate().stepLength();
    }

    @Override
    public double seconds() {
        return budget.seconds();
    }

    @Override
    public double[] point() {
        return iterate().point().clone();
    }

    @Override
    public double[] gradient() {
        double[] gradient = iterate().gradient().clone();
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = signed(gradient[i]);
        }
        return gradient;
    }

    @Override
    public Progress progress() {
        return new Progress(number(), evaluations(), value(), gradientNorm(), step(), seconds());
    }

    @Override
    public void stop() {
        budget.cancel();
    }

    private Observed iterate() {
        return Objects.requireNonNull(iterate);
    }
}
