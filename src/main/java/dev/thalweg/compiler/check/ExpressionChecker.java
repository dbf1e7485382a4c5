package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Draw;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.BuiltIns;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Name;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.machine.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns expressions into nodes. One with a mistake is reported and becomes {@link Folding#WRONG}. */
final class ExpressionChecker {
    private final Scope scope;
    private final SizeLimit budget;
    private final Mistakes mistakes;
    private final References references;
    private final Calls calls;
    private final TableCells cells;

    /** In an unknown's start, the counters around the place being checked; null elsewhere. */
    private @Nullable List<Node> countersInStart;

    private int draws;

    /** The counters seen where only a constant may stand; a function's callers must respect those of its arguments. */
    private final Set<Counter> constantOnly = new HashSet<>();

    ExpressionChecker(Scope scope, SizeLimit budget, Mistakes mistakes) {
        this.scope = scope;
        this.budget = budget;
        this.mistakes = mistakes;
        this.cells = new TableCells(mistakes);
        this.references = new References(scope, this, mistakes);
        this.calls = new Calls(scope, this, references, budget, mistakes);
    }

    References references() {
        return references;
    }

    TableCells cells() {
        return cells;
    }

    /** Checks an unknown's start, in which each step of these ranges has draws of its own. */
    <T extends @Nullable Object> T inStart(List<Range> ranges, Supplier<T> check) {
        countersInStart = new ArrayList<>(ranges.stream().map(Range::counter).toList());
        T checked = check.get();
        countersInStart = null;
        return checked;
    }

    /** A new draw, or null outside a start. */
    @Nullable
    Node draw(Span span) {
        return countersInStart == null ? null : new Draw(draws++, countersInStart, span);
    }

    /** An expression that is no part of another, which counts toward the model's size. */
    Node whole(Expression expression) {
        Node node = cells.resolve(withinLimits(expression));
        budget.spend(node);
        return node;
    }

    Symbol function(SourceStatement.Function function) {
        scope.open();
        List<Counter> parameters = new ArrayList<>();
        for (Name parameter : function.parameters()) {
            parameters.add(scope.bindArgument(parameter));
        }
        constantOnly.clear();
        Node body = withinLimits(function.body());
        scope.close();
        return new Symbol.Function(parameters, Set.copyOf(constantOnly), body);
    }

    /** Passing a limit ends the check, since all that follows would pass it too. */
    private Node withinLimits(Expression expression) {
        try {
            return check(expression);
        } catch (MistakeException refusal) {
            Mistake first = refusal.mistakes().get(0);
            throw refusal.mistakes().size() == 1 ? mistakes.endingWith(first.span(), first.message()) : refusal;
        }
    }

    Node check(Expression written) {
        Expression expression = written;
        while (expression instanceof Expression.Group group) {
            expression = group.inner();
        }
        budget.nesting().enter(expression.span());
        Node node = budget.admit(translate(expression), expression.span());
        budget.nesting().leave();
        return node;
    }

    List<Node> check(List<Expression> expressions) {
        List<Node> nodes = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            nodes.add(check(expression));
        }
        return nodes;
    }

    private Node translate(Expression expression) {
        Span span = expression.span();
        if (expression instanceof Expression.Literal literal) {
            return new Constant(literal.value(), span);
        } else if (expression instanceof Expression.Reference reference) {
            return references.value(reference);
        } else if (expression instanceof Expression.Chain chain) {
            return chain(chain);
        } else if (expression instanceof Expression.Call call) {
            return calls.value(call);
        } else if (expression instanceof Expression.Unary unary) {
            return Folding.apply(unary.operator(), List.of(check(unary.operand())), span);
        } else if (expression instanceof Expression.Conditional choice) {
            return Folding.choose(check(choice.condition()), check(choice.whenTrue()), check(choice.whenFalse()), span);
        } else if (expression instanceof Expression.Reduce reduce) {
            return reduction(reduce);
        } else if (expression instanceof Expression.Text text) {
            return cells.text(text.text(), span);
        } else if (expression instanceof Expression.Levels written) {
            Array levels = references.levels(written);
            return levels == null ? Folding.WRONG : new Length(levels, 0, span);
        }
        mistakes.add(
                span, "a list can only be the whole value of a declaration, as in 'param y = [1, 2]'; group with ( )");
        return Folding.WRONG;
    }

    private Node chain(Expression.Chain chain) {
        List<Chains.Term> terms = new ArrayList<>(chain.links().size() + 1);
        terms.add(new Chains.Term(
                chain.links().get(0).infix(),
                check(chain.first()),
                chain.first().span()));
        for (Expression.Link link : chain.links()) {
            terms.add(new Chains.Term(
                    link.infix(), check(link.operand()), link.operand().span()));
        }
        return Chains.join(terms);
    }

    private Node reduction(Expression.Reduce reduce) {
        scope.open();
        List<Range> ranges = new ArrayList<>();
        for (Expression.Loop loop : reduce.loops()) {
            // Each range is a loop inside the last.
            budget.nesting().enter(loop.first().span());
            Node first = constant(check(loop.first()), "a range");
            Node last = constant(check(loop.last()), "a range");
            ranges.add(range(loop, first, last));
            if (countersInStart != null) {
                countersInStart.add(ranges.get(ranges.size() - 1).counter());
            }
        }
        Node filter = reduce.filter() == null ? Constant.ONE : constant(check(reduce.filter()), "a 'where' filter");
        Node body = check(reduce.body());
        for (int level = 0; level < ranges.size(); level++) {
            budget.nesting().leave();
            if (countersInStart != null) {
                countersInStart.remove(countersInStart.size() - 1);
            }
        }
        scope.close();
        Name name = reduce.name();
        Reduction.Kind kind = BuiltIns.reduction(name.text());
        if (kind != null) {
            Reduction reduction = new Reduction(kind, ranges, filter, body, reduce.span());
            return name.text().equals(BuiltIns.MEAN)
                    ? Folding.apply(Operator.DIVIDE, List.of(reduction, reduction.count()), reduce.span())
                    : reduction;
        }
        String advice = BuiltIns.adviceFor(name.text());
        mistakes.add(
                name.span(),
                name.quoted() + " takes no 'for': the reductions are " + String.join(", ", BuiltIns.reductionNames())
                        + (advice != null
                                ? "; " + advice
                                : Spelling.suggestion(name.text(), BuiltIns.reductionNames())));
        return Folding.WRONG;
    }

    /** The range of a loop, whose counter is visible from here on if it has a name. */
    Range range(Expression.Loop loop, Node first, Node last) {
        Name name = loop.counter();
        Counter counter = name == null
                ? new Counter("_", loop.first().span().through(loop.last().span()))
                : new Counter(name.text(), name.span());
        Range range = new Range(counter, first, last);
        if (name != null) {
            scope.bind(name, counter, false, range.levels());
        }
        return range;
    }

    /** The node, which stands where only a constant may; {@code place} names that for a message. */
    Node constant(Node node, String place) {
        return constant(node, place, "");
    }

    Node constant(Node node, String place, String advice) {
        if (!node.varies()) {
            constantOnly.addAll(node.counters());
            return node;
        }
        Node culprit = node;
        while (!(culprit instanceof Element element)) {
            culprit =
                    culprit.operands().stream().filter(Node::varies).findFirst().orElseThrow();
        }
        Array array = element.array();
        mistakes.add(
                element.span(),
                place + " may not depend on unknowns, but " + Mistakes.quote(array.name())
                        + (array.role() == Array.Role.UNKNOWN ? " is one" : " does") + advice);
        return Folding.WRONG;
    }
}
