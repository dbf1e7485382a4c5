package dev.thalweg.compiler;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Shape;

/** Steers a model of any size onto one kind of generated code, by misreporting its work. */
public enum CodePath {
    SCALAR(0),
    VECTOR(1e5),
    CHUNKED(1e9);

    private final double work;

    CodePath(double work) {
        this.work = work;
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
