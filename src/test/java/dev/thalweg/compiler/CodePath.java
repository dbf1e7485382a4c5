package dev.thalweg.compiler;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.function.Supplier;

/** Steers a model of any size onto one kind of generated code, by misreporting its work. */
public enum CodePath {
    PLAIN(0, false),
    SCALAR(1e5, false),
    VECTOR(1e5, true),
    CHUNKED_SCALAR(1e9, false),
    CHUNKED(1e9, true);

    private final double work;
    private final boolean onVectors;

    CodePath(double work, boolean onVectors) {
        this.work = work;
        this.onVectors = onVectors;
    }

    /** Runs something with vectors on or off, as this path has them. */
    public <T> T run(Supplier<T> action) {
        Vectors.Policy before = Vectors.policy();
        Vectors.setPolicy(onVectors ? Vectors.Policy.ALWAYS : Vectors.Policy.NEVER);
        try {
            return action.get();
        } finally {
            Vectors.setPolicy(before);
        }
    }

    /** An evaluator that keeps to this path in every call. */
    public Evaluator steer(Evaluator evaluator) {
        return new Evaluator() {
            @Override
            public void supervise(Supervision supervision) {
                evaluator.supervise(supervision);
            }

            @Override
            public double value(double[] point) {
                return run(() -> evaluator.value(point));
            }

            @Override
            public double gradient(double[] point, double[] gradient) {
                return run(() -> evaluator.gradient(point, gradient));
            }

            @Override
            public double slope(double[] point, double[] direction) {
                return run(() -> evaluator.slope(point, direction));
            }

            @Override
            public void hessianProduct(double[] point, double[] direction, double[] product) {
                run(() -> {
                    evaluator.hessianProduct(point, direction, product);
                    return product;
                });
            }
        };
    }

    public Binding steer(Binding binding) {
        return new Binding() {
            @Override
            public Shape shape(Array array) {
                return binding.shape(array);
            }

            @Override
            public double[] values(Array constant) {
                return binding.values(constant);
            }

            @Override
            public double work() {
                return work;
            }

            @Override
            public boolean indicesProven() {
                return binding.indicesProven();
            }
        };
    }
}
