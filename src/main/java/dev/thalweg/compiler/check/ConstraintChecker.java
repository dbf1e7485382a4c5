package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Infix;
import dev.thalweg.compiler.syntax.SourceStatement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks {@code subject to}, and brings it to the form {@code lower <= body <= upper}. */
final class ConstraintChecker {
    private final Scope scope;
    private final ExpressionChecker expressions;

    /** How many constraints without a name each line has had. */
    private final Map<Integer, Integer> unnamed = new HashMap<>();

    ConstraintChecker(Scope scope, ExpressionChecker expressions) {
        this.scope = scope;
        this.expressions = expressions;
    }

    Constraint check(SourceStatement.Constraint statement) {
        scope.begin(statement);
        scope.open();
        LoopNest nest = nest(statement);
        List<Node> sides = new ArrayList<>();
        statement.sides().forEach(side -> sides.add(expressions.whole(side)));
        scope.close();
        Span span = statement
                .sides()
                .get(0)
                .span()
                .through(statement.sides().get(sides.size() - 1).span());
        Node body;
        Node lower;
        Node upper;
        if (sides.size() == 3) {
            boolean rises = statement.relation() == Infix.LESS_OR_EQUAL;
            body = sides.get(1);
            lower = outer(sides.get(rises ? 0 : 2));
            upper = outer(sides.get(rises ? 2 : 0));
        } else {
            // In both forms the multiplier is the slope by a number added to the right-hand side.
            Node left = sides.get(0);
            Node side = sides.get(1);
            body = left;
            if (side.varies()) {
                // An infinite left side goes into the bound, since it would make the difference infinite.
                Node isInfinite =
                        left.varies() ? Constant.ZERO : Operator.EQUAL.of(Operator.ABS.of(left), Constant.INFINITY);
                body = new Apply(
                        Operator.SUBTRACT, List.of(Algebra.choose(isInfinite, Constant.ZERO, left), side), span);
                side = Algebra.choose(isInfinite, left.negated(), Constant.ZERO);
            }
            lower = statement.relation() == Infix.LESS_OR_EQUAL ? Constant.NEGATIVE_INFINITY : side;
            upper = statement.relation() == Infix.GREATER_OR_EQUAL ? Constant.INFINITY : side;
        }
        return Constraint.of(label(statement), statement.name() != null, new Root(nest, body), lower, upper, span);
    }

    private LoopNest nest(SourceStatement.Constraint statement) {
        LoopNest nest = LoopNest.OUTERMOST;
        for (Expression.Loop loop : statement.loops()) {
            if (nest.levels().size() == DefinitionChecker.MOST_DIMENSIONS) {
                throw new MistakeException(
                        loop.first().span(),
                        "a constraint has at most " + DefinitionChecker.MOST_DIMENSIONS + " ranges");
            }
            Node first = expressions.constant(expressions.whole(loop.first()), "a range");
            Node last = expressions.constant(expressions.whole(loop.last()), "a range");
            nest = nest.within(expressions.range(loop, first, last));
        }
        Expression filter = statement.filter();
        return filter == null ? nest : nest.where(expressions.constant(expressions.whole(filter), "a 'where' filter"));
    }

    private Node outer(Node side) {
        return expressions.constant(side, "an outer side of a two-sided constraint", "; write two constraints");
    }

    private String label(SourceStatement.Constraint statement) {
        if (statement.name() != null) {
            return statement.name().text();
        }
        int line = scope.line(statement.keyword());
        int number = unnamed.merge(line, 1, Integer::sum);
        return "line " + line + (number == 1 ? "" : " (" + number + ")");
    }
}
