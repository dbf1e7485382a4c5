package dev.thalweg.compiler.bind;

import java.util.Arrays;
import java.util.List;

/** A number or a rectangular array of them, as a caller supplies it for a {@code param}. It is never changed. */
public final class Numbers {
    private final List<Integer> lengths;
    private final double[] values;

    private Numbers(List<Integer> lengths, double[] values) {
        this.lengths = List.copyOf(lengths);
        this.values = values;
    }

    public static Numbers scalar(double value) {
        return new Numbers(List.of(), new double[] {value});
    }

    public static Numbers list(double... values) {
        return new Numbers(List.of(values.length), values.clone());
    }

    public static Numbers matrix(double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        double[] values = new double[Math.multiplyExact(rows.length, width)];
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != width) {
                throw new IllegalArgumentException(
                        "row " + row + " has " + rows[row].length + " numbers, but row 0 has " + width);
            }
            System.arraycopy(rows[row], 0, values, row * width, width);
        }
        return new Numbers(List.of(rows.length, width), values);
    }

    /** An array of any rank, from its values in row-major order. */
    public static Numbers array(double[] values, int[] lengths) {
        double size = Arrays.stream(lengths).asDoubleStream().reduce(1, (left, right) -> left * right);
        if (size != values.length || Arrays.stream(lengths).anyMatch(length -> length < 0)) {
            throw new IllegalArgumentException(
                    values.length + " numbers don't fill an array with the lengths " + Arrays.toString(lengths));
        }
        return new Numbers(Arrays.stream(lengths).boxed().toList(), values.clone());
    }

    List<Integer> lengths() {
        return lengths;
    }

    double[] values() {
        return values;
    }
}
