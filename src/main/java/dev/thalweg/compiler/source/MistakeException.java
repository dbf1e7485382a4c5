package dev.thalweg.compiler.source;

import java.util.List;

/** Ends a pass that found mistakes, and carries all of them. */
public class MistakeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Mistake> mistakes;

    public MistakeException(List<Mistake> mistakes) {
        super(mistakes.get(0).message());
        this.mistakes = List.copyOf(mistakes);
    }

    public MistakeException(Span span, String message) {
        this(List.of(new Mistake(span, message)));
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
