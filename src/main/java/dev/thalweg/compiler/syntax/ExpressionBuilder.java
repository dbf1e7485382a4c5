package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser.ArgumentsContext;
import dev.thalweg.compiler.grammar.OptParser.ColumnContext;
import dev.thalweg.compiler.grammar.OptParser.ConstraintContext;
import dev.thalweg.compiler.grammar.OptParser.ExpressionContext;
import dev.thalweg.compiler.grammar.OptParser.IndicesContext;
import dev.thalweg.compiler.grammar.OptParser.InfixContext;
import dev.thalweg.compiler.grammar.OptParser.LevelsContext;
import dev.thalweg.compiler.grammar.OptParser.ListContext;
import dev.thalweg.compiler.grammar.OptParser.LoopContext;
import dev.thalweg.compiler.grammar.OptParser.LoopsContext;
import dev.thalweg.compiler.grammar.OptParser.OperandContext;
import dev.thalweg.compiler.grammar.OptParser.PrefixContext;
import dev.thalweg.compiler.grammar.OptParser.RangeContext;
import dev.thalweg.compiler.grammar.OptParser.ReferenceContext;
import dev.thalweg.compiler.grammar.OptParser.WordContext;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression.Call;
import dev.thalweg.compiler.syntax.Expression.Chain;
import dev.thalweg.compiler.syntax.Expression.Conditional;
import dev.thalweg.compiler.syntax.Expression.Group;
import dev.thalweg.compiler.syntax.Expression.Link;
import dev.thalweg.compiler.syntax.Expression.Listing;
import dev.thalweg.compiler.syntax.Expression.Literal;
import dev.thalweg.compiler.syntax.Expression.Loop;
import dev.thalweg.compiler.syntax.Expression.Reduce;
import dev.thalweg.compiler.syntax.Expression.Reference;
import dev.thalweg.compiler.syntax.Expression.Unary;
import dev.thalweg.compiler.syntax.Infix.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@link Expression}s from each piece of parse tree as soon as the parser finishes it, and lets the piece go. A
 * whole parse tree would take several times the memory of the compiled model.
 */
final class ExpressionBuilder {
    private final IdentityHashMap<ExpressionContext, Expression> finished = new IdentityHashMap<>();
    /** The expressions being read, innermost first. */
    private final Deque<Precedence> open = new ArrayDeque<>();

    private final Nesting nesting;

    ExpressionBuilder(int deepest) {
        this.nesting = new Nesting(deepest);
    }

    /** An expression starts at this token. */
    void begin(Token first) {
        nesting.enter(Tokens.span(first));
        open.push(new Precedence(nesting));
    }

    /** The parser has finished this rule, of whatever kind. */
    void finish(ParserRuleContext rule) {
        if (rule instanceof OperandContext operand) {
            for (PrefixContext prefix : operand.prefix()) {
                addPrefix(prefix);
            }
            open.element().addAtom(atom(operand));
            rule.getParent().removeLastChild();
        } else if (rule instanceof InfixContext) {
            open.element().addInfix(Infix.of(rule.start.getType()), Tokens.span(rule));
            rule.getParent().removeLastChild();
        } else if (rule instanceof ExpressionContext tree) {
            Precedence sequence = open.pop();
            finished.put(
                    tree,
                    tree.getParent() instanceof ConstraintContext
                            ? sequence.relation()
                            : sequence.expression(Level.OR));
            tree.children = null;
            nesting.leave();
        }
    }

    private void addPrefix(PrefixContext prefix) {
        Precedence sequence = open.element();
        Span sign = Tokens.span(prefix.start);
        switch (prefix.start.getType()) {
            case OptLexer.IF -> {
                Expression condition = take(prefix.expression(0));
                Expression whenTrue = take(prefix.expression(1));
                sequence.addPrefix(
                        Level.OR, sign, rest -> new Conditional(condition, whenTrue, rest, sign.through(rest.span())));
            }
            case OptLexer.NOT ->
                sequence.addPrefix(
                        Level.COMPARISON, sign, rest -> new Unary(Operator.NOT, rest, sign.through(rest.span())));
            case OptLexer.MINUS ->
                sequence.addPrefix(
                        Level.POWER, sign, rest -> new Unary(Operator.NEGATE, rest, sign.through(rest.span())));
            default -> sequence.addPrefix(Level.POWER, sign, rest -> new Group(rest, sign.through(rest.span())));
        }
    }

    /** The expression built from a finished tree. Each is taken once, by the construct around it. */
    Expression take(ExpressionContext tree) {
        return Objects.requireNonNull(finished.remove(tree));
    }

    private List<Expression> take(List<ExpressionContext> trees) {
        List<Expression> expressions = new ArrayList<>(trees.size());
        for (ExpressionContext tree : trees) {
            expressions.add(take(tree));
        }
        return List.copyOf(expressions);
    }

    /** An operand without its prefixes. */
    private Expression atom(OperandContext operand) {
        Expression atom;
        if (operand.reference() != null) {
            atom = reference(operand.reference());
        } else if (operand.number() != null) {
            atom = new Literal(Tokens.number(operand.number().start), Tokens.span(operand.number()));
        } else if (operand.STRING() != null) {
            atom = new Expression.Text(
                    Tokens.string(operand.STRING().getSymbol()),
                    Tokens.span(operand.STRING().getSymbol()));
        } else if (operand.group() != null) {
            atom = new Group(take(operand.group().expression()), Tokens.span(operand.group()));
        } else {
            atom = listing(operand.list());
        }
        if (operand.stop.getType() != OptLexer.SUPERSCRIPT) {
            return atom;
        }
        Literal exponent = new Literal(Tokens.number(operand.stop), Tokens.span(operand.stop));
        return new Chain(
                atom, List.of(new Link(Infix.POWER, exponent)), atom.span().through(exponent.span()));
    }

    private Expression listing(ListContext list) {
        for (int at = 2; at < list.getChildCount() - 1; at++) {
            if (list.getChild(at) instanceof TerminalNode comma && list.getChild(at - 1) instanceof TerminalNode) {
                throw new MistakeException(Tokens.span(comma.getSymbol()), "a value is missing between two commas");
            }
        }
        return new Listing(take(list.expression()), Tokens.span(list));
    }

    private Expression reference(ReferenceContext reference) {
        Name name = Tokens.name(reference.start);
        Name column = reference.column() == null ? null : column(reference.column());
        Span span = reference.getChildCount() == 1 ? name.span() : Tokens.span(reference);
        ArgumentsContext arguments = reference.arguments();
        if (arguments == null) {
            List<Expression> indices = new ArrayList<>();
            for (IndicesContext brackets : reference.indices()) {
                indices.addAll(take(brackets.expression()));
            }
            return new Reference(name, column, List.copyOf(indices), span);
        }
        List<Expression> values =
                arguments.levels() == null ? take(arguments.expression()) : List.of(levels(arguments.levels()));
        LoopsContext loops = arguments.loops();
        if (loops == null || column != null) {
            return new Call(name, column, values, span);
        }
        List<Loop> ranges = loops(loops.loop());
        return new Reduce(
                name, values.get(0), ranges, loops.expression() == null ? null : take(loops.expression()), span);
    }

    List<Loop> loops(List<LoopContext> trees) {
        List<Loop> loops = new ArrayList<>();
        for (LoopContext loop : trees) {
            loops.add(loop(Tokens.name(loop.start), loop.range()));
        }
        return loops;
    }

    Loop loop(Name counter, RangeContext range) {
        return range.levels() == null
                ? new Loop(counter, take(range.expression(0)), take(range.expression(1)))
                : loop(counter, range.levels());
    }

    static Loop loop(@Nullable Name counter, LevelsContext levels) {
        return new Loop(counter, new Literal(1, Tokens.span(levels)), levels(levels));
    }

    private static Expression levels(LevelsContext tree) {
        return new Expression.Levels(Tokens.name(tree.NAME().getSymbol()), column(tree.column()), Tokens.span(tree));
    }

    private static Name column(ColumnContext tree) {
        StringBuilder header = new StringBuilder();
        for (int at = 0; at < tree.getChildCount(); at++) {
            Token part = tree.getChild(at) instanceof WordContext word
                    ? word.start
                    : ((TerminalNode) tree.getChild(at)).getSymbol();
            if (part.getType() == OptLexer.NUMBER && !part.getText().startsWith(".")) {
                throw new MistakeException(
                        Tokens.span(part),
                        "a row goes in square brackets, and a name with a space in quotes, as in obs.\"Run 2\"[k]");
            }
            header.append(part.getType() == OptLexer.STRING ? Tokens.string(part) : part.getText());
        }
        return new Name(header.toString(), Tokens.span(tree));
    }
}
