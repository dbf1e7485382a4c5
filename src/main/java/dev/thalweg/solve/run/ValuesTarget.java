package dev.thalweg.solve.run;

import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An application's function that gives only values. */
public final class ValuesTarget extends JavaTarget {
    private final ToDoubleFunction<double[]> function;

    public ValuesTarget(ToDoubleFunction<double[]> function) {
        super((point, gradient) -> {
            throw new AssertionError("the iterate takes the differences");
        });
        this.function = Objects.requireNonNull(function);
    }

    @Override
    public boolean hasValue() {
        return true;
    }

    @Override
    public double value(double[] point) {
        return function.applyAsDouble(point.clone());
    }

    @Override
    public GradientSource gradientSource() {
        return GradientSource.DIFFERENCES;
    }
}
