package dev.thalweg.compiler.bind;

import java.util.List;

/** A number or a rectangular array of them, as a caller supplies it for a {@code param}. It is never changed. */
public final class Numbers {
    private final List<Integer> lengths;
    private final double[] values;

    /** @param values row-major, and not copied */
    public Numbers(List<Integer> lengths, double[] values) {
        this.lengths = List.copyOf(lengths);
        this.values = values;
    }

    public static Numbers scalar(double value) {
        return new Numbers(List.of(), new double[] {value});
    }

    public static Numbers list(double... values) {
        return new Numbers(List.of(values.length), values.clone());
    }

    List<Integer> lengths() {
        return lengths;
    }

    double[] values() {
        return values;
    }
}
