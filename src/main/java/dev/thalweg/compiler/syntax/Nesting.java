package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;

/** Counts the levels of a recursion over an expression, and refuses the expression before the stack runs out. */
public final class Nesting {
    private final int limit;
    private int depth;

    public Nesting(int limit) {
        this.limit = limit;
    }

    public void enter(Span place) {
        depth++;
        require(depth, place);
    }

    public void leave() {
        depth--;
    }

    public void require(int levels, Span place) {
        if (levels > limit) {
            throw new MistakeException(
                    place,
                    "this expression is nested more than " + limit + " levels deep; name some of its parts with 'let'");
        }
    }
}
