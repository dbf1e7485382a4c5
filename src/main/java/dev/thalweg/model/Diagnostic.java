package dev.thalweg.model;

import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.SourceText;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning, with its place in the model's text. One that has no place, such as a mistyped name in {@link
 * Model#with(String, double)}, has line and column 0 and offsets -1. Instances are immutable and compare by content.
 */
public final class Diagnostic implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean error;
    private final String source;
    private final int line;
    private final int column;
    private final int start;
    private final int end;
    private final String message;
    private final String rendered;

    private Diagnostic(boolean error, Mistake mistake, SourceText text) {
        this.error = error;
        this.source = text.name();
        this.line = text.line(mistake.span());
        this.column = text.column(mistake.span());
        this.start = mistake.span().start();
        this.end = mistake.span().end();
        this.message = mistake.message();
        this.rendered = text.render(error ? "error" : "warning", mistake);
    }

    static Diagnostic error(Mistake mistake, SourceText text) {
        return new Diagnostic(true, mistake, text);
    }

    static Diagnostic warning(Mistake mistake, SourceText text) {
        return new Diagnostic(false, mistake, text);
    }

    /** False for a warning. */
    public boolean isError() {
        return error;
    }

    /** The path that the model was loaded from, or {@code "model"} for one parsed from a string. */
    public String source() {
        return source;
    }

    /** The line on which the place starts, counted from 1. */
    public int line() {
        return line;
    }

    /** The column at which the place starts, counted from 1 in code points. */
    public int column() {
        return column;
    }

    /** The offset in {@link Model#text()} of the place's first {@code char}. */
    public int start() {
        return start;
    }

    /** The offset just after the place's last {@code char}. */
    public int end() {
        return end;
    }

    /** What is wrong, without the place. Its wording may change between versions. */
    public String message() {
        return message;
    }

    /** The place and the message on one line, then the source line with carets under the place. */
    @Override
    public String toString() {
        return rendered;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Diagnostic diagnostic && content().equals(diagnostic.content());
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, message);
    }

    private List<Object> content() {
        return List.of(start, end, message, rendered);
    }
}
