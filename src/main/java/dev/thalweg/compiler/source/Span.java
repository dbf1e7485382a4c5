package dev.thalweg.compiler.source;

/** A stretch of a model's text, as {@code char} offsets; {@code end} is exclusive. */
public record Span(int start, int end) {
    /** The span of what the compiler made up, which has no text. */
    public static final Span NONE = new Span(-1, -1);

    public Span through(Span last) {
        return new Span(start, last.end);
    }
}
