package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser.ExpressionContext;
import dev.thalweg.compiler.grammar.OptParser.InfixContext;
import dev.thalweg.compiler.grammar.OptParser.OperandContext;
import dev.thalweg.compiler.grammar.OptParser.PrefixContext;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression.Chain;
import dev.thalweg.compiler.syntax.Expression.Conditional;
import dev.thalweg.compiler.syntax.Expression.Group;
import dev.thalweg.compiler.syntax.Expression.Link;
import dev.thalweg.compiler.syntax.Expression.Unary;
import dev.thalweg.compiler.syntax.Infix.Level;
import java.util.ArrayList;
import java.util.List;

/** Groups the flat sequence of operands and operators of one expression, by precedence climbing. */
final class Precedence {
    private final ExpressionBuilder builder;
    private final Nesting nesting;
    private final List<OperandContext> operands;
    private final List<InfixContext> infixes;

    /** The operand being read, which is also the position of the operator after it. */
    private int position;
    /** The next of that operand's children: its prefixes come first. */
    private int child;

    Precedence(ExpressionContext sequence, ExpressionBuilder builder, Nesting nesting) {
        this.builder = builder;
        this.nesting = nesting;
        this.operands = sequence.operand();
        this.infixes = sequence.infix();
    }

    /** The longest expression from here whose operators are no looser than {@code loosest}. */
    Expression expression(Level loosest) {
        Expression left = operand();
        while (position < infixes.size() && next().level.compareTo(loosest) >= 0) {
            left = chain(left, next().level);
        }
        return left;
    }

    private Infix next() {
        return Infix.of(infixes.get(position).start.getType());
    }

    private Expression chain(Expression first, Level level) {
        List<Link> links = new ArrayList<>();
        Expression last = first;
        while (position < infixes.size() && next().level == level) {
            Infix infix = next();
            Span sign = Tokens.span(infixes.get(position));
            if (level == Level.COMPARISON && !links.isEmpty()) {
                throw new MistakeException(
                        sign, "comparisons don't chain; join them with 'and', as in a < b and b < c");
            }
            position++;
            child = 0;
            // A power's exponent takes in the powers after it, which groups them from the right.
            last = level == Level.POWER ? nested(level, sign) : expression(level.tighter());
            links.add(new Link(infix, last));
        }
        return new Chain(first, List.copyOf(links), first.span().through(last.span()));
    }

    private Expression operand() {
        OperandContext operand = operands.get(position);
        if (!(operand.getChild(child) instanceof PrefixContext prefix)) {
            return builder.atom(operand);
        }
        child++;
        int type = prefix.start.getType();
        Span sign = Tokens.span(prefix.start);
        Expression rest =
                nested(type == OptLexer.IF ? Level.OR : type == OptLexer.NOT ? Level.COMPARISON : Level.POWER, sign);
        Span span = sign.through(rest.span());
        return switch (type) {
            case OptLexer.IF ->
                new Conditional(builder.take(prefix.expression(0)), builder.take(prefix.expression(1)), rest, span);
            case OptLexer.NOT -> new Unary(Operator.NOT, rest, span);
            case OptLexer.MINUS -> new Unary(Operator.NEGATE, rest, span);
            default -> new Group(rest, span);
        };
    }

    private Expression nested(Level loosest, Span sign) {
        nesting.enter(sign);
        Expression inner = expression(loosest);
        nesting.leave();
        return inner;
    }
}
