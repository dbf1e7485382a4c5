package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;

/** A model reads a cell that is missing or no number. Unlike a bad index, generated code can't notice it. */
public final class UnreadableCell extends MistakeException {
    private static final long serialVersionUID = 1;

    UnreadableCell(Span span, String message) {
        super(span, message);
    }
}
