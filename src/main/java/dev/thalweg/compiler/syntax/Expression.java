package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An expression as written. Its names are not yet resolved. */
public sealed interface Expression {
    Span span();

    /** The expressions directly inside this one. */
    default List<Expression> parts() {
        List<Expression> parts = new ArrayList<>();
        if (this instanceof Reference reference) {
            parts.addAll(reference.indices());
        } else if (this instanceof Call call) {
            parts.addAll(call.arguments());
        } else if (this instanceof Reduce reduce) {
            parts.add(reduce.body());
            reduce.loops().forEach(loop -> parts.addAll(List.of(loop.first(), loop.last())));
            Optional.ofNullable(reduce.filter()).ifPresent(parts::add);
        } else if (this instanceof Unary unary) {
            parts.add(unary.operand());
        } else if (this instanceof Chain chain) {
            parts.add(chain.first());
            chain.links().forEach(link -> parts.add(link.operand()));
        } else if (this instanceof Conditional choice) {
            parts.addAll(List.of(choice.condition(), choice.whenTrue(), choice.whenFalse()));
        } else if (this instanceof Group group) {
            parts.add(group.inner());
        } else if (this instanceof Listing listing) {
            parts.addAll(listing.elements());
        }
        return parts;
    }

    record Literal(double value, Span span) implements Expression {}

    record Text(String text, Span span) implements Expression {}

    /** {@code levels(obs.site)}, as the last end of a range from 1, or as the argument of {@code len}. */
    record Levels(Name table, Name column, Span span) implements Expression {}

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
