package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. Its names are not yet resolved. */
public sealed interface Expression {
    Span span();

    record Literal(double value, Span span) implements Expression {}

    /** {@code a}, {@code x[i, j]} or {@code obs.y[k]}. */
    record Reference(Name name, @Nullable Name column, List<Expression> indices, Span span) implements Expression {}

    /** {@code f(a, b)}. One with a member, such as {@code Math.exp(a)}, is a mistake that the checker explains. */
    record Call(Name name, @Nullable Name member, List<Expression> arguments, Span span) implements Expression {}

    /** {@code sum(body for loops where filter)} and its kin. */
    record Reduce(
            Name name,
            Expression body,
            List<Loop> loops,
            @Nullable Expression filter,
            Span span) implements Expression {}

    /** {@code i in 1..n}. An array's dimension need not name its counter. */
    record Loop(@Nullable Name counter, Expression first, Expression last) {}

    record Unary(Operator operator, Expression operand, Span span) implements Expression {}

    /** Operands joined from left to right by operators of one precedence. It is flat however long it is. */
    record Chain(Expression first, List<Link> links, Span span) implements Expression {}

    record Link(Infix infix, Expression operand) {}

    record Conditional(Expression condition, Expression whenTrue, Expression whenFalse, Span span)
            implements Expression {}

    /** An expression in round brackets or after a plus sign, which its span includes. */
    record Group(Expression inner, Span span) implements Expression {}

    record Listing(List<Expression> elements, Span span) implements Expression {}
}
