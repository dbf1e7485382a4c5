package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;

/** A table's matrix is read in a column that isn't all numbers. Unlike a bad index, generated code can't notice it. */
public final class FlawedColumn extends MistakeException {
    private static final long serialVersionUID = 1;

    FlawedColumn(Span span, String message) {
        super(span, message);
    }
}
