package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;

/** One occurrence of a name, or of a column's header. */
public record Name(String text, Span span) {
    public String quoted() {
        return Mistakes.quote(text);
    }
}
