package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Array.Role;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Initializer.Formula;
import dev.thalweg.compiler.ir.Initializer.Listed;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Name;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.compiler.syntax.SourceStatement.Definition;
import dev.thalweg.compiler.syntax.SourceStatement.Keyword;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks {@code param}, {@code var} and {@code let}. A null result means that the mistake is reported. */
final class DefinitionChecker {
    /** Each dimension is a loop inside the last, in every pass. */
    static final int MOST_DIMENSIONS = 32;

    private final Scope scope;
    private final ExpressionChecker expressions;
    private final Mistakes mistakes;

    DefinitionChecker(Scope scope, ExpressionChecker expressions, Mistakes mistakes) {
        this.scope = scope;
        this.expressions = expressions;
        this.mistakes = mistakes;
    }

    Symbol check(Definition definition) {
        if (definition.bounds() != null && definition.keyword() != Keyword.VAR) {
            mistakes.add(definition.bounds().span(), "only a 'var' has bounds");
        }
        if (!fits(definition.rank(), definition.name().span())) {
            return new Symbol.Broken();
        }
        scope.open();
        List<Range> ranges = ranges(definition, null);
        Declaration declaration = switch (definition.keyword()) {
            case PARAM -> param(definition, ranges);
            case VAR -> unknown(definition, ranges);
            case LET -> let(definition, ranges);
        };
        scope.close();
        return declaration == null ? new Symbol.Broken() : new Symbol.Stored(declaration);
    }

    /** Lets that read each other. They get one counter for their first range. */
    List<Symbol> checkCoupled(List<Definition> lets) {
        List<LetChecker.Header> group = new ArrayList<>();
        for (Definition let : lets) {
            Range shared = group.isEmpty() ? null : group.get(0).ranges().get(0);
            scope.begin(let);
            scope.open();
            List<Range> ranges = ranges(let, shared);
            group.add(new LetChecker.Header(let, ranges, scope.close()));
            if (shared != null && !shared.equals(ranges.get(0))) {
                Expression.Loop own = let.loops().get(0);
                mistakes.add(
                        own.first().span().through(own.last().span()),
                        "lets that read each other are computed step by step, so "
                                + let.name().quoted() + " needs the same first range as "
                                + lets.get(0).name().quoted());
            }
        }
        return new LetChecker(scope, expressions)
                .check(group).stream().<Symbol>map(Symbol.Stored::new).toList();
    }

    private boolean fits(int rank, Span span) {
        if (rank > MOST_DIMENSIONS) {
            mistakes.add(span, "an array has at most " + MOST_DIMENSIONS + " dimensions");
        }
        return rank <= MOST_DIMENSIONS;
    }

    private List<Range> ranges(Definition definition, @Nullable Range shared) {
        List<Range> ranges = new ArrayList<>();
        for (Expression.Loop loop : definition.loops()) {
            Node first = end(loop.first());
            Node last = end(loop.last());
            Counter counter = shared != null && ranges.isEmpty() ? shared.counter() : null;
            if (counter != null && loop.counter() != null) {
                scope.bind(loop.counter(), counter, false, new Range(counter, first, last).levels());
            }
            ranges.add(counter != null ? new Range(counter, first, last) : expressions.range(loop, first, last));
        }
        return ranges;
    }

    private Node end(Expression expression) {
        Node end = expressions.constant(expressions.whole(expression), "an array's size");
        if (!end.counters().isEmpty()) {
            mistakes.add(expression.span(), "an array is rectangular, so one of its ranges can't depend on another");
        }
        return end;
    }

    private @Nullable Declaration param(Definition definition, List<Range> ranges) {
        Initializer value = new Initializer.Supplied();
        if (definition.value() instanceof Expression.Listing list) {
            value = listed(definition, list, ranges);
        } else if (definition.value() != null) {
            value = isSized(definition) ? new Formula(value(definition, definition.value())) : null;
        }
        return value == null ? null : constant(definition, ranges, value);
    }

    private static Declaration constant(Definition definition, List<Range> ranges, Initializer value) {
        Name name = definition.name();
        int rank = value instanceof Listed list ? list.lengths().size() : definition.rank();
        Array array = ranges.size() == rank
                ? array(name, Role.CONSTANT, ranges)
                : Array.sizedByValue(name.text(), Role.CONSTANT, rank, name.span());
        return new Declaration.Parameter(array, value, definition.keyword() == Keyword.PARAM);
    }

    private @Nullable Declaration unknown(Definition definition, List<Range> ranges) {
        SourceStatement.Bounds bounds = definition.bounds();
        Node lower = bounds == null ? Constant.NEGATIVE_INFINITY : bound(bounds.lower());
        Node upper = bounds == null ? Constant.INFINITY : bound(bounds.upper());
        if (definition.value() instanceof Expression.Listing list) {
            Listed start = expressions.inStart(List.of(), () -> listed(definition, list, ranges));
            return start == null
                    ? null
                    : new Declaration.Unknown(
                            array(definition.name(), Role.UNKNOWN, rangesOf(ranges, start)), start, lower, upper);
        }
        Expression written = definition.value();
        Node start = written == null ? Constant.ZERO : expressions.inStart(ranges, () -> value(definition, written));
        return isSized(definition)
                ? new Declaration.Unknown(
                        array(definition.name(), Role.UNKNOWN, ranges), new Formula(start), lower, upper)
                : null;
    }

    private Node bound(Expression expression) {
        return expressions.constant(expressions.whole(expression), "a bound");
    }

    private @Nullable Declaration let(Definition definition, List<Range> ranges) {
        Name name = definition.name();
        Expression value = definition.value();
        if (value == null) {
            mistakes.add(name.span(), "a 'let' needs a formula, as in 'let s = a + b'");
            return null;
        }
        if (value instanceof Expression.Listing list) {
            Listed listed = listed(definition, list, ranges);
            return listed == null ? null : listedLet(definition, ranges, listed);
        }
        if (!isSized(definition)) {
            return null;
        }
        return new LetChecker(scope, expressions)
                .check(List.of(new LetChecker.Header(definition, ranges, Map.of())))
                .get(0);
    }

    private @Nullable Declaration listedLet(Definition definition, List<Range> declared, Listed list) {
        if (list.values().stream().noneMatch(Node::varies)) {
            return constant(definition, declared, list);
        }
        List<Range> ranges = rangesOf(declared, list);
        for (int dimension = 0; dimension < ranges.size(); dimension++) {
            Range range = ranges.get(dimension);
            if (!(range.first() instanceof Constant first
                    && range.last().is(first.value() + list.lengths().get(dimension) - 1))) {
                mistakes.add(
                        list.span(), "this list sets the array's size; leave the ranges out, as in 'let v = [a, b]'");
                return null;
            }
        }
        Node formula = Lists.select(ranges, list.lengths(), list.values(), list.span());
        return new Declaration.Let(array(definition.name(), Role.LET, ranges), formula);
    }

    private @Nullable Listed listed(Definition definition, Expression.Listing list, List<Range> ranges) {
        Listed listed = Lists.flatten(list, element -> value(definition, element), mistakes);
        if (listed == null || !fits(listed.lengths().size(), list.span())) {
            return null;
        }
        int rank = listed.lengths().size();
        if (definition.rank() > 0 && definition.rank() != rank) {
            mistakes.add(
                    list.span(),
                    definition.name().quoted() + " has " + definition.rank()
                            + (definition.rank() == 1 ? " dimension" : " dimensions") + ", but this list has " + rank
                            + "; a matrix is a list of rows, as in [[1, 2], [3, 4]]");
            return null;
        }
        for (Node value : listed.values()) {
            if (!ranges.isEmpty() && !value.counters().isEmpty()) {
                mistakes.add(list.span(), "a list gives each element by itself, so it can't use the array's index");
                return null;
            }
        }
        return listed;
    }

    private Node value(Definition definition, Expression expression) {
        Node value = expressions.whole(expression);
        return switch (definition.keyword()) {
            case PARAM -> expressions.constant(value, "a 'param'", "; use 'let' for a value that does");
            case VAR -> expressions.constant(value, "a start");
            case LET -> value;
        };
    }

    /** Whether every dimension has a range, as it must where no list or caller gives the size. */
    private boolean isSized(Definition definition) {
        boolean sized = definition.loops().size() == definition.rank();
        if (!sized) {
            Name name = definition.name();
            mistakes.add(
                    name.span(), name.quoted() + " needs a size, as in " + Mistakes.shorten(name.text()) + "[1..n]");
        }
        return sized;
    }

    /** The declared ranges, or else those of the list. */
    private static List<Range> rangesOf(List<Range> declared, Listed list) {
        return declared.isEmpty()
                ? list.lengths().stream()
                        .map(length -> Lists.range(length, list.span()))
                        .toList()
                : declared;
    }

    private static Array array(Name name, Role role, List<Range> ranges) {
        return new Array(name.text(), role, ranges, name.span());
    }
}
