package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression.Chain;
import dev.thalweg.compiler.syntax.Expression.Link;
import dev.thalweg.compiler.syntax.Infix.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/** Collects the flat sequence of operands and operators of one expression, and groups it by precedence climbing. */
final class Precedence {
    private sealed interface Item {}

    private record Atom(Expression value) implements Item {}

    private record Prefix(Level reach, Span span, UnaryOperator<Expression> apply) implements Item {}

    private record Sign(Infix infix, Span span) implements Item {}

    private final Deque<Item> items = new ArrayDeque<>(1);
    private final Nesting nesting;
    private boolean isRelation;
    private int prefixes;

    Precedence(Nesting nesting) {
        this.nesting = nesting;
    }

    void addAtom(Expression value) {
        items.add(new Atom(value));
    }

    /** Adds an operator that applies to the expression after it, up to an operator looser than {@code reach}. */
    void addPrefix(Level reach, Span span, UnaryOperator<Expression> apply) {
        items.add(new Prefix(reach, span, apply));
    }

    void addInfix(Infix infix, Span span) {
        items.add(new Sign(infix, span));
    }

    /** Takes all items as what a constraint says, where comparisons chain. */
    Expression relation() {
        isRelation = true;
        return expression(Level.OR);
    }

    /** Takes the longest expression from the front whose operators are no looser than {@code loosest}. */
    Expression expression(Level loosest) {
        Item item = items.remove();
        Expression left = item instanceof Prefix prefix
                ? prefix.apply().apply(nested(prefix.reach(), prefix.span()))
                : ((Atom) item).value();
        while (items.peek() instanceof Sign sign && sign.infix().level.compareTo(loosest) >= 0) {
            left = chain(left, sign.infix().level);
        }
        return left;
    }

    private Expression chain(Expression first, Level level) {
        List<Link> links = new ArrayList<>();
        Expression last = first;
        while (items.peek() instanceof Sign sign && sign.infix().level == level) {
            if (level == Level.COMPARISON && isRelation && prefixes > 0) {
                throw new MistakeException(
                        sign.span(),
                        "this comparison would be part of the 'else' or 'not' before it; use round brackets, as in"
                                + " 'subject to (if c then a else b) <= 1'");
            }
            if (level == Level.COMPARISON && !isRelation && !links.isEmpty()) {
                throw new MistakeException(
                        sign.span(), "comparisons don't chain; join them with 'and', as in a < b and b < c");
            }
            items.remove();
            // A power's exponent takes in the powers after it, which groups them from the right.
            last = level == Level.POWER ? nested(level, sign.span()) : expression(level.tighter());
            links.add(new Link(sign.infix(), last));
        }
        return new Chain(first, List.copyOf(links), first.span().through(last.span()));
    }

    private Expression nested(Level loosest, Span sign) {
        nesting.enter(sign);
        prefixes++;
        Expression inner = expression(loosest);
        prefixes--;
        nesting.leave();
        return inner;
    }
}
