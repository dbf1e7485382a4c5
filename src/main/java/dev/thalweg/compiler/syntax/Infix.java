package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;

/** The operators that stand between two operands. */
public enum Infix {
    OR(Level.OR),
    AND(Level.AND),
    EQUAL(Level.COMPARISON),
    NOT_EQUAL(Level.COMPARISON),
    LESS(Level.COMPARISON),
    LESS_OR_EQUAL(Level.COMPARISON),
    GREATER(Level.COMPARISON),
    GREATER_OR_EQUAL(Level.COMPARISON),
    ADD(Level.SUM),
    SUBTRACT(Level.SUM),
    MULTIPLY(Level.PRODUCT),
    DIVIDE(Level.PRODUCT),
    MODULO(Level.PRODUCT),
    FLOOR_DIVIDE(Level.PRODUCT),
    POWER(Level.POWER);

    /** The precedences, from loosest to tightest. A prefix operator's operand is an expression of one of them. */
    enum Level {
        OR,
        AND,
        COMPARISON,
        SUM,
        PRODUCT,
        POWER
    }

    final Level level;

    Infix(Level level) {
        this.level = level;
    }

    static Infix of(int tokenType) {
        return switch (tokenType) {
            case OptLexer.OR -> OR;
            case OptLexer.AND -> AND;
            case OptLexer.EQUAL -> EQUAL;
            case OptLexer.NOT_EQUAL -> NOT_EQUAL;
            case OptLexer.LESS -> LESS;
            case OptLexer.LESS_OR_EQUAL -> LESS_OR_EQUAL;
            case OptLexer.GREATER -> GREATER;
            case OptLexer.GREATER_OR_EQUAL -> GREATER_OR_EQUAL;
            case OptLexer.PLUS -> ADD;
            case OptLexer.MINUS -> SUBTRACT;
            case OptLexer.TIMES -> MULTIPLY;
            case OptLexer.DIVIDE -> DIVIDE;
            case OptLexer.MODULO -> MODULO;
            case OptLexer.DIV -> FLOOR_DIVIDE;
            case OptLexer.POWER -> POWER;
            default -> throw new IllegalArgumentException("no infix operator has token type " + tokenType);
        };
    }
}
