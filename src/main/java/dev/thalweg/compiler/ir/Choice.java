package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;

/**
 * A conditional, of which only the branch taken is evaluated. Since they stop early, {@code a and b} is {@code if a
 * then b else 0} and {@code a or b} is {@code if a then 1 else b}, with {@code b} as 1 or 0.
 */
public final class Choice extends Node {
    public Choice(Node condition, Node whenTrue, Node whenFalse, Span span) {
        super("if", List.of(condition, whenTrue, whenFalse), span, false);
    }

    public Node condition() {
        return operand(0);
    }

    public Node whenTrue() {
        return operand(1);
    }

    public Node whenFalse() {
        return operand(2);
    }

    @Override
    public Choice withOperands(List<Node> replacements) {
        return new Choice(replacements.get(0), replacements.get(1), replacements.get(2), span());
    }
}
