package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.ModelReader;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The front end: from a model's text to its {@link Formulation}, or to all of its mistakes. */
public final class Checker {
    private final Mistakes mistakes;
    private final Scope scope;
    private final ExpressionChecker expressions;
    private final DefinitionChecker definitions;
    private final ConstraintChecker relations;
    private final List<Constraint> constraints = new ArrayList<>();

    /** In order. A table's declaration is complete only at the end, when its columns are known. */
    private final List<Symbol> declared = new ArrayList<>();

    private SourceStatement.@Nullable Objective objective;
    private Node objectiveValue = Constant.ZERO;
    private boolean allReadable = true;

    private Checker(String text, List<SourceStatement> statements, ModelLimits limits, Mistakes mistakes) {
        this.mistakes = mistakes;
        this.scope = new Scope(text, statements, mistakes);
        this.expressions = new ExpressionChecker(scope, new SizeLimit(limits), mistakes);
        this.definitions = new DefinitionChecker(scope, expressions, mistakes);
        this.relations = new ConstraintChecker(scope, expressions);
    }

    /** The checked model, or a {@link MistakeException} with its mistakes in the order of the text. */
    public static Formulation check(String text, ModelLimits limits) {
        if (text.length() > limits.textLength()) {
            throw new MistakeException(
                    Span.NONE,
                    "the model has " + text.length() + " characters, more than the limit of " + limits.textLength()
                            + "; keep long lists of numbers in a 'data' file");
        }
        return DeepStack.call(limits.depth(), () -> {
            Mistakes mistakes = new Mistakes();
            List<SourceStatement> statements = ModelReader.read(text, limits, mistakes);
            Checker checker = new Checker(text, statements, limits, mistakes);
            for (List<SourceStatement> group : Coupling.groups(statements)) {
                if (group.size() == 1) {
                    checker.check(group.get(0));
                } else {
                    checker.checkCoupled(group.stream()
                            .map(SourceStatement.Definition.class::cast)
                            .toList());
                }
            }
            return checker.formulation(text.stripTrailing().length());
        });
    }

    private void check(SourceStatement statement) {
        if (statement instanceof SourceStatement.Named named) {
            Symbol symbol = symbol(named);
            scope.declare(named.name(), symbol);
            declared.add(symbol);
        } else if (statement instanceof SourceStatement.Objective another) {
            objective(another);
        } else if (statement instanceof SourceStatement.Constraint constraint) {
            constraints.add(relations.check(constraint));
            if (constraint.name() != null) {
                scope.declare(constraint.name(), new Symbol.Constraint());
            }
        } else if (statement instanceof SourceStatement.Unreadable unreadable) {
            allReadable = false;
            scope.excuse(unreadable);
        }
    }

    /** Those that prove constant are declared first, since the others may read them. */
    private void checkCoupled(List<SourceStatement.Definition> lets) {
        List<Symbol> symbols = definitions.checkCoupled(lets);
        for (int at = 0; at < lets.size(); at++) {
            scope.declare(lets.get(at).name(), symbols.get(at));
        }
        symbols.stream()
                .sorted(Comparator.comparing(symbol ->
                        symbol instanceof Symbol.Stored stored && stored.declaration() instanceof Declaration.Let))
                .forEach(declared::add);
    }

    private Symbol symbol(SourceStatement.Named statement) {
        scope.begin(statement);
        if (statement instanceof SourceStatement.Definition definition) {
            return definitions.check(definition);
        }
        if (statement instanceof SourceStatement.Function function) {
            return expressions.function(function);
        }
        return expressions.cells().table((SourceStatement.Data) statement);
    }

    private void objective(SourceStatement.Objective statement) {
        if (objective == null) {
            objective = statement;
        } else {
            mistakes.add(
                    statement.keyword(),
                    "a model has one objective, and there is one already on line " + scope.line(objective.keyword()));
        }
        scope.begin(statement);
        objectiveValue = expressions.whole(statement.value());
    }

    private Formulation formulation(int end) {
        if (objective == null && constraints.isEmpty() && allReadable) {
            mistakes.add(new Span(end, end), "the model has no objective; add 'minimize ...' or 'maximize ...'");
        }
        mistakes.throwIfAny();
        List<Declaration> declarations = new ArrayList<>();
        for (Symbol symbol : declared) {
            if (symbol instanceof Symbol.Stored stored) {
                declarations.add(stored.declaration());
            } else if (symbol instanceof Symbol.Table table) {
                declarations.add(table.declaration());
            }
        }
        return new Formulation(declarations, objectiveValue, constraints, objective != null && objective.maximizes());
    }
}
