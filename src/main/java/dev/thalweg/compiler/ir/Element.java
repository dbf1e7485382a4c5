package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/** One element of an array. Its operands are the indices, and a named scalar has none. */
public final class Element extends Node {
    private final Array array;

    public Element(Array array, List<Node> indices, Span span) {
        super(array, indices, span, array.role() == Array.Role.UNKNOWN || array.role() == Array.Role.LET);
        this.array = array;
    }

    public Array array() {
        return array;
    }

    /** The element at the same indices of an array of the same shape. */
    public Element in(Array other) {
        return new Element(other, operands(), span());
    }

    @Override
    public Element withOperands(List<Node> indices) {
        return new Element(array, indices, span());
    }
}
