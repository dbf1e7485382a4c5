package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/** The number of elements along one dimension of an array, counted from 0. It is known once the model is bound. */
public final class Length extends Node {
    private final Array array;
    private final int dimension;

    public Length(Array array, int dimension, Span span) {
        super(List.of(array, dimension), List.of(), span, false);
        this.array = array;
        this.dimension = dimension;
    }

    public Array array() {
        return array;
    }

    public int dimension() {
        return dimension;
    }
}
