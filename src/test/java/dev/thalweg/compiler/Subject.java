package dev.thalweg.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.source.ModelLimits;
import java.util.Arrays;
import java.util.Map;

/** A model under test, checked and bound. */
public record Subject(CompiledModel compiled, BoundModel bound) {
    public static Subject of(String text) {
        return of(text, Map.of());
    }

    public static Subject of(String text, Map<String, ?> overrides) {
        return of(new CompiledModel(Checker.check(text, ModelLimits.DEFAULT)), overrides);
    }

    public static Subject of(CompiledModel compiled, Map<String, ?> overrides) {
        return new Subject(compiled, Bound.of(compiled.formulation(), overrides));
    }

    public Evaluator evaluator(CodePath path, Mode mode) {
        return path.steer(compiled.evaluator(path.steer(bound), mode));
    }

    /** The gradient, written over NaNs so that a component which the code forgets shows. */
    public static double[] gradient(Evaluator evaluator, double[] point) {
        double[] gradient = unwritten(point.length);
        evaluator.gradient(point, gradient);
        return gradient;
    }

    public static double[] product(Evaluator evaluator, double[] point, double[] direction) {
        double[] product = unwritten(point.length);
        evaluator.hessianProduct(point, direction, product);
        return product;
    }

    private static double[] unwritten(int length) {
        double[] vector = new double[length];
        Arrays.fill(vector, Double.NaN);
        return vector;
    }

    public static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int index = 0; index < left.length; index++) {
            sum += left[index] * right[index];
        }
        return sum;
    }

    /** Compares relative to the expected vector's max-norm, or to 1 if that is smaller. */
    public static void assertClose(String what, double[] actual, double[] expected, double tolerance) {
        double scale = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertThat(scale).as(what).isFinite();
        for (int index = 0; index < expected.length; index++) {
            if (!(Math.abs(actual[index] - expected[index]) <= tolerance * Math.max(1, scale))) {
                assertThat(actual[index]).as("%s, component %d", what, index).isCloseTo(expected[index], within(0.0));
            }
        }
    }

    public static void assertClose(String what, double actual, double expected, double tolerance) {
        assertClose(what, new double[] {actual}, new double[] {expected}, tolerance);
    }
}
