package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/**
 * A uniform draw from 0 up to 1, which only an unknown's start may hold. It is a function of the seed, of its number
 * among the model's draws, and of its operands, the counters around it. So it is the same wherever it is copied to.
 */
public final class Draw extends Node {
    private final int number;

    public Draw(int number, List<Node> counters, Span span) {
        super(number, counters, span, false);
        this.number = number;
    }

    public int number() {
        return number;
    }

    @Override
    public Draw withOperands(List<Node> replacements) {
        return new Draw(number, replacements, span());
    }
}
