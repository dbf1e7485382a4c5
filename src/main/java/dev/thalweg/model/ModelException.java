package dev.thalweg.model;

import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A model, or something given to it, can't be used. The message holds every diagnostic as the command line prints it,
 * with the source line and a caret.
 */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Diagnostic[] diagnostics;

    ModelException(List<Mistake> mistakes, SourceText text) {
        this(mistakes.stream().map(mistake -> Diagnostic.error(mistake, text)).toList());
    }

    /** A fault that has no place in the text. */
    ModelException(String message, SourceText text) {
        this(List.of(new Mistake(Span.NONE, message)), text);
    }

    private ModelException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
        this.diagnostics = diagnostics.toArray(new Diagnostic[0]);
    }

    /** The errors, of which there is at least one. */
    public List<Diagnostic> diagnostics() {
        return List.of(diagnostics);
    }
}
