package dev.thalweg.solve;

import dev.thalweg.solve.run.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows one run to the callback and the trace, with the sign that the user's function has. */
final class Watcher implements Consumer<Iterate>, Iteration {
    private final @Nullable Consumer<Iteration> callback;
    private final boolean traces;
    private final boolean negated;
    private final List<Progress> trace = new ArrayList<>();
    private @Nullable Iterate iterate;

    Watcher(@Nullable Consumer<Iteration> callback, boolean traces, boolean negated) {
        this.callback = callback;
        this.traces = traces;
        this.negated = negated;
    }

    List<Progress> trace() {
        return trace;
    }

    /** Subtracting from 0 never gives -0. */
    double signed(double number) {
        return negated ? 0 - number : number;
    }

    @Override
    public void accept(Iterate iterate) {
        this.iterate = iterate;
        if (traces) {
            trace.add(progress());
        }
        if (callback != null) {
            callback.accept(this);
        }
    }

    @Override
    public long number() {
        return iterate().budget().iterations();
    }

    @Override
    public long evaluations() {
        return iterate().budget().evaluations();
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
    public double step() {
        return iterate().last().alpha;
    }

    @Override
    public double seconds() {
        return iterate().budget().seconds();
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
        iterate().budget().cancel();
    }

    private Iterate iterate() {
        return Objects.requireNonNull(iterate);
    }
}
