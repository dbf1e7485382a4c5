package dev.thalweg.compiler.check;

import dev.thalweg.column.Dates;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.BuiltIns;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Expression.Call;
import dev.thalweg.compiler.syntax.Name;
import java.util.List;

/** Resolves calls: of the user's functions, of the built-in ones, and of the special forms such as {@code len}. */
final class Calls {
    /** Each partial derivative of a variadic function reads every argument, so a longer call becomes a loop. */
    private static final int MOST_ARGUMENTS = 100;

    private final Scope scope;
    private final ExpressionChecker expressions;
    private final References references;
    private final SizeLimit budget;
    private final Mistakes mistakes;

    Calls(Scope scope, ExpressionChecker expressions, References references, SizeLimit budget, Mistakes mistakes) {
        this.scope = scope;
        this.expressions = expressions;
        this.references = references;
        this.budget = budget;
        this.mistakes = mistakes;
    }

    Node value(Call call) {
        Name name = call.name();
        Symbol symbol = scope.find(name);
        if (call.arguments().size() == 1 && call.arguments().get(0) instanceof Expression.Levels written) {
            if (symbol != null || call.member() != null || !name.text().equals(BuiltIns.LENGTH)) {
                return wrong(call, "levels(...) stands for a range, and only len takes one as its argument");
            }
            Array levels = references.levels(written);
            return levels == null ? Folding.WRONG : expressions.cells().count(levels, call.span());
        }
        if (call.member() != null) {
            if (symbol instanceof Symbol.Table table) {
                return notAFunction(call, table.column(call.member()));
            }
            references.reportMember(
                    name, call.member(), name.span().through(call.member().span()));
        } else if (symbol instanceof Symbol.Function function) {
            return inline(call, function);
        } else if (symbol instanceof Symbol.Stored stored) {
            return notAFunction(call, stored.declaration().array());
        } else if (symbol instanceof Symbol.Table table) {
            return notAFunction(call, table.array());
        } else if (symbol instanceof Symbol.Bound) {
            return wrong(call, product(name));
        } else if (symbol == null) {
            Array own = BuiltIns.isCallable(name.text()) ? null : references.own(name);
            return own == null ? builtIn(call) : notAFunction(call, own);
        }
        return Folding.WRONG;
    }

    private Node builtIn(Call call) {
        return switch (call.name().text()) {
            case BuiltIns.LENGTH -> length(call);
            case BuiltIns.LEVELS ->
                wrong(call, "levels takes a whole column and stands for a range, as in 'for s in levels(obs.site)'");
            case BuiltIns.MISSING ->
                call.arguments().size() == 1
                        ? expressions
                                .cells()
                                .missing(expressions.check(call.arguments().get(0)), call.span())
                        : wrong(call, wrongCount(call, 1));
            case BuiltIns.DATE -> date(call);
            case BuiltIns.RANDOM -> random(call);
            default -> function(call);
        };
    }

    private Node date(Call call) {
        double days = call.arguments().size() == 1 && call.arguments().get(0) instanceof Expression.Text text
                ? Dates.days(text.text().strip())
                : Double.NaN;
        return Double.isNaN(days)
                ? wrong(
                        call,
                        "'date' takes a date in quotes with the year first, as in date(\"2024-03-01\") or date(\"2024-03-01 14:30\")")
                : new Constant(days, call.span());
    }

    private Node random(Call call) {
        Node draw = expressions.draw(call.span());
        if (draw == null) {
            return wrong(call, "'random' may stand only in the start of a 'var', as in 'var x = random(-1, 1)'");
        }
        List<Node> ends = expressions.check(call.arguments());
        if (ends.size() != 2) {
            return wrong(call, wrongCount(call, 2) + "; write random(low, high)");
        }
        Node width = Folding.apply(Operator.SUBTRACT, List.of(ends.get(1), ends.get(0)), call.span());
        return Folding.apply(
                Operator.ADD,
                List.of(ends.get(0), Folding.apply(Operator.MULTIPLY, List.of(width, draw), call.span())),
                call.span());
    }

    private Node function(Call call) {
        String name = call.name().text();
        Operator function = BuiltIns.function(name);
        Reduction.Kind kind = BuiltIns.reduction(name);
        if (kind != null && (function == null || call.arguments().size() < 2)) {
            return wrong(
                    call,
                    call.name().quoted() + " needs " + (function == null ? "" : "two or more arguments, or ")
                            + "a loop, as in " + name + "(x[i] for i in 1..n)");
        }
        if (function == null) {
            // Its arguments go unchecked, since dot(x, y) or norm(x) would add a message about a whole array.
            scope.reportUnknown(call.name(), true);
            return Folding.WRONG;
        }
        List<Node> arguments = expressions.check(call.arguments());
        if (function.arity() != Operator.VARIADIC && arguments.size() != function.arity()) {
            String advice =
                    function == Operator.LOG && arguments.size() == 2 ? "; for another base write log(x)/log(b)" : "";
            return wrong(call, wrongCount(call, function.arity()) + advice);
        }
        return kind != null && arguments.size() > MOST_ARGUMENTS
                ? asLoop(kind, arguments, call.span())
                : Folding.apply(function, arguments, call.span());
    }

    /** One reduction over all the arguments, and not nested calls, so that a tie is still split evenly. */
    private static Node asLoop(Reduction.Kind kind, List<Node> arguments, Span span) {
        Range range = Lists.range(arguments.size(), span);
        Node chosen = Lists.select(List.of(range), List.of(arguments.size()), arguments, span);
        return new Reduction(kind, List.of(range), Constant.ONE, chosen, span);
    }

    private Node inline(Call call, Symbol.Function function) {
        List<Node> arguments = expressions.check(call.arguments());
        if (arguments.size() != function.parameters().size()) {
            return wrong(call, wrongCount(call, function.parameters().size()));
        }
        for (int at = 0; at < arguments.size(); at++) {
            Counter parameter = function.parameters().get(at);
            if (function.constantOnly().contains(parameter)) {
                String place = call.name().quoted() + " uses its argument " + Mistakes.quote(parameter.name())
                        + " in an index, a range or a filter, so it";
                arguments.set(at, expressions.constant(arguments.get(at), place));
            }
        }
        return CallExpansion.inline(function, arguments, budget, call.span());
    }

    private Node length(Call call) {
        List<Expression> arguments = call.arguments();
        if (arguments.isEmpty()
                || arguments.size() > 2
                || !(arguments.get(0) instanceof Expression.Reference reference)
                || !reference.indices().isEmpty()) {
            return wrong(
                    call, "'len' takes the name of an array or table: len(a), or len(a, 2) for its second dimension");
        }
        Array array = references.array(reference);
        if (array == null) {
            return Folding.WRONG;
        }
        if (array.rank() == 0) {
            return wrong(call, Mistakes.quote(array.name()) + " is a single number, so it has no length");
        }
        if (arguments.size() == 1) {
            return new Length(array, 0, call.span());
        }
        if (arguments.get(1) instanceof Expression.Literal literal) {
            int dimension = (int) literal.value();
            if (dimension == literal.value() && dimension >= 1 && dimension <= array.rank()) {
                return new Length(array, dimension - 1, call.span());
            }
        }
        mistakes.add(
                arguments.get(1).span(),
                "the dimension of " + Mistakes.quote(array.name()) + " must be written as "
                        + (array.rank() == 1 ? "1" : "a number from 1 to " + array.rank()));
        return Folding.WRONG;
    }

    private Node notAFunction(Call call, Array array) {
        Name name = call.name();
        if (call.member() == null && BuiltIns.isCallable(name.text())) {
            return wrong(
                    call,
                    "the declaration of " + name.quoted() + " on line " + scope.line(array.span())
                            + " hides the built-in function; give it another name");
        }
        return wrong(
                call,
                array.rank() == 0
                        ? product(name)
                        : Mistakes.quote(array.name()) + " is an array; its indices go in square brackets, as in "
                                + References.example(array));
    }

    private static String product(Name name) {
        return name.quoted() + " is a number, not a function; a product is written " + Mistakes.shorten(name.text())
                + "*(...)";
    }

    private static String wrongCount(Call call, int wanted) {
        return call.name().quoted() + " takes " + wanted + (wanted == 1 ? " argument" : " arguments") + ", not "
                + call.arguments().size();
    }

    private Node wrong(Call call, String message) {
        mistakes.add(call.span(), message);
        return Folding.WRONG;
    }
}
