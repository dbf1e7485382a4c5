package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.grammar.OptBaseVisitor;
import dev.thalweg.compiler.grammar.OptLexer;
import dev.thalweg.compiler.grammar.OptParser.BoundsContext;
import dev.thalweg.compiler.grammar.OptParser.ConstraintContext;
import dev.thalweg.compiler.grammar.OptParser.DeclarationContext;
import dev.thalweg.compiler.grammar.OptParser.DimensionContext;
import dev.thalweg.compiler.grammar.OptParser.FunctionContext;
import dev.thalweg.compiler.grammar.OptParser.HeadingContext;
import dev.thalweg.compiler.grammar.OptParser.ObjectiveContext;
import dev.thalweg.compiler.grammar.OptParser.TableContext;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.syntax.Expression.Loop;
import dev.thalweg.compiler.syntax.Expression.Reference;
import dev.thalweg.compiler.syntax.SourceStatement.Bounds;
import dev.thalweg.compiler.syntax.SourceStatement.Keyword;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Turns the parse tree of a statement, whose expressions are already built, into a {@link SourceStatement}. */
final class StatementBuilder extends OptBaseVisitor<SourceStatement> {
    private final ExpressionBuilder expressions;

    StatementBuilder(ExpressionBuilder expressions) {
        this.expressions = expressions;
    }

    @Override
    public SourceStatement visitDeclaration(DeclarationContext tree) {
        Keyword keyword = switch (tree.keyword.getType()) {
            case OptLexer.PARAM -> Keyword.PARAM;
            case OptLexer.VAR -> Keyword.VAR;
            default -> Keyword.LET;
        };
        List<Loop> loops = new ArrayList<>();
        int rank = 0;
        if (tree.dimensions() != null) {
            rank = tree.dimensions().COMMA().size() + 1;
            for (DimensionContext dimension : tree.dimensions().dimension()) {
                loops.add(loop(dimension));
            }
        }
        return new SourceStatement.Definition(
                keyword,
                Tokens.name(tree.NAME().getSymbol()),
                rank,
                loops,
                tree.bounds() == null ? null : bounds(tree.bounds()),
                tree.expression() == null ? null : expressions.take(tree.expression()));
    }

    private Loop loop(DimensionContext tree) {
        if (tree.levels() != null) {
            return ExpressionBuilder.loop(null, tree.levels());
        }
        Expression head = expressions.take(tree.expression(0));
        if (tree.IN() == null) {
            return new Loop(null, head, expressions.take(tree.expression(1)));
        }
        if (!(head instanceof Reference counter
                && counter.column() == null
                && counter.indices().isEmpty())) {
            throw new MistakeException(head.span(), "only a name can stand before 'in', as in x[i in 1..n]");
        }
        return expressions.loop(counter.name(), tree.range());
    }

    private Bounds bounds(BoundsContext tree) {
        return new Bounds(
                expressions.take(tree.expression(0)), expressions.take(tree.expression(1)), Tokens.span(tree));
    }

    @Override
    public SourceStatement visitTable(TableContext tree) {
        String path = tree.STRING() == null ? null : Tokens.string(tree.STRING().getSymbol());
        if (path != null && path.isBlank()) {
            throw new MistakeException(Tokens.span(tree.STRING().getSymbol()), "the file's name is empty");
        }
        return new SourceStatement.Data(
                Tokens.name(tree.NAME().getSymbol()), path, DataOptions.of(tree.option(), expressions));
    }

    @Override
    public SourceStatement visitFunction(FunctionContext tree) {
        List<Name> parameters = new ArrayList<>();
        for (TerminalNode parameter : tree.parameters().NAME()) {
            parameters.add(Tokens.name(parameter.getSymbol()));
        }
        return new SourceStatement.Function(
                Tokens.name(tree.NAME().getSymbol()), parameters, expressions.take(tree.expression()));
    }

    @Override
    public SourceStatement visitObjective(ObjectiveContext tree) {
        return new SourceStatement.Objective(
                tree.sense.getType() == OptLexer.MAXIMIZE,
                expressions.take(tree.expression()),
                Tokens.span(tree.sense));
    }

    @Override
    public SourceStatement visitConstraint(ConstraintContext tree) {
        Expression.Chain comparison = Relations.comparison(expressions.take(tree.expression()));
        HeadingContext heading = tree.heading();
        return new SourceStatement.Constraint(
                heading == null || heading.NAME() == null
                        ? null
                        : Tokens.name(heading.NAME().getSymbol()),
                heading == null ? List.of() : expressions.loops(heading.loop()),
                heading == null || heading.expression() == null ? null : expressions.take(heading.expression()),
                comparison.parts(),
                comparison.links().get(0).infix(),
                Tokens.span(tree.start));
    }
}
