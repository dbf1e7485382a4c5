package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/**
 * The sum of an array's first indices, each times its stride: what an element's position subtracts. Only lowered
 * programs and index guards contain it.
 */
public final class Origin extends Node {
    private final Array array;

    public Origin(Array array) {
        super(array, List.of(), Span.NONE, false);
        this.array = array;
    }

    public Array array() {
        return array;
    }
}
