package dev.thalweg.model;

import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Shape;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The name and index ranges of a {@code var} or a {@code let} in one {@link Problem}. Dimensions and positions count
 * from 0, and one that doesn't exist throws {@link IndexOutOfBoundsException}. Elements are in row-major order.
 */
public final class Variable {
    private final Array array;
    private final Shape shape;

    Variable(Array array, Shape shape) {
        this.array = array;
        this.shape = shape;
    }

    /** The name as declared. */
    public String name() {
        return array.name();
    }

    /** The number of dimensions, which is 0 for a single number. */
    public int rank() {
        return array.rank();
    }

    /** The first index along a dimension, such as 1 for {@code x[1..n]}. */
    public int first(int dimension) {
        return shape.dimension(dimension).first();
    }

    /** The number of indices along a dimension, which may be 0. */
    public int length(int dimension) {
        return shape.dimension(dimension).length();
    }

    /** The label of each index along a dimension that runs over {@code levels}, and none for any other dimension. */
    public List<String> labels(int dimension) {
        return shape.dimension(dimension).labels();
    }

    /** The number of elements, which is 1 for a single number. */
    public int size() {
        return shape.size();
    }

    /**
     * An element as the model would write it, such as {@code u[0, 2]} or {@code a["north"]}; the bare name for a single
     * number.
     */
    public String elementName(int position) {
        return Wording.element(array, shape, Objects.checkIndex(position, size()));
    }

    Array array() {
        return array;
    }

    /** Such as {@code u[0..3, 1..2]}. */
    @Override
    public String toString() {
        return rank() == 0
                ? name()
                : shape.dimensions().stream().map(Wording::range).collect(Collectors.joining(", ", name() + "[", "]"));
    }
}
