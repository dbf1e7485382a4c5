package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.ir.Operator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The operators that stand between two operands. */
public enum Infix {
    OR(Level.OR, null),
    AND(Level.AND, null),
    EQUAL(Level.COMPARISON, Operator.EQUAL),
    NOT_EQUAL(Level.COMPARISON, Operator.NOT_EQUAL),
    LESS(Level.COMPARISON, Operator.LESS),
    LESS_OR_EQUAL(Level.COMPARISON, Operator.LESS_OR_EQUAL),
    GREATER(Level.COMPARISON, Operator.GREATER),
    GREATER_OR_EQUAL(Level.COMPARISON, Operator.GREATER_OR_EQUAL),
    ADD(Level.SUM, Operator.ADD),
    SUBTRACT(Level.SUM, Operator.SUBTRACT),
    MULTIPLY(Level.PRODUCT, Operator.MULTIPLY),
    DIVIDE(Level.PRODUCT, Operator.DIVIDE),
    MODULO(Level.PRODUCT, Operator.MODULO),
    FLOOR_DIVIDE(Level.PRODUCT, Operator.FLOOR_DIVIDE),
    POWER(Level.POWER, Operator.POWER);

    /** The precedences, from loosest to tightest. A prefix operator's operand is an expression of one of them. */
    enum Level {
        OR,
        AND,
        COMPARISON,
        SUM,
        PRODUCT,
        POWER;

        Level tighter() {
            return switch (this) {
                case OR -> AND;
                case AND -> COMPARISON;
                case COMPARISON -> SUM;
                case SUM -> PRODUCT;
                case PRODUCT, POWER -> POWER;
            };
        }
    }

    final Level level;
    private final @Nullable Operator operator;

    Infix(Level level, @Nullable Operator operator) {
        this.level = level;
        this.operator = operator;
    }

    /** The operation of any but {@code and} and {@code or}, which stop early and so are conditionals. */
    public Operator operator() {
        return Objects.requireNonNull(operator);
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
