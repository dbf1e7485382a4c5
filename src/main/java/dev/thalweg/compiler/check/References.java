package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.BuiltIns;
import dev.thalweg.compiler.syntax.Expression;
import dev.thalweg.compiler.syntax.Expression.Reference;
import dev.thalweg.compiler.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the uses of names as values: {@code a}, {@code x[i]}, {@code obs.y[k]}. */
final class References {
    private static final Set<String> LIBRARIES = Set.of("Math", "math", "np", "numpy", "jnp", "torch", "scipy", "std");

    private final Scope scope;
    private final ExpressionChecker expressions;
    private final Mistakes mistakes;

    /** The let arrays being defined, whose formulas may use their earlier elements. */
    private List<Array> own = List.of();

    private boolean recurred;

    References(Scope scope, ExpressionChecker expressions, Mistakes mistakes) {
        this.scope = scope;
        this.expressions = expressions;
        this.mistakes = mistakes;
    }

    void allowRecurrence(List<Array> arrays) {
        own = arrays;
        recurred = false;
    }

    void endRecurrence() {
        own = List.of();
    }

    /** The let array of this name that is being defined, if any. */
    @Nullable
    Array own(Name name) {
        return own.stream()
                .filter(array -> array.name().equals(name.text()))
                .findFirst()
                .orElse(null);
    }

    /** Whether the last formulas used the arrays that they define. */
    boolean recurred() {
        return recurred;
    }

    Node value(Reference reference) {
        Name name = reference.name();
        Symbol symbol = scope.find(name);
        if (reference.column() == null && reference.indices().isEmpty()) {
            if (symbol instanceof Symbol.Bound bound) {
                return bound.levels() == null
                        ? bound.counter()
                        : new Element(bound.levels(), List.of(bound.counter()), name.span());
            }
            Double constant = symbol == null ? BuiltIns.constant(name.text()) : null;
            if (constant != null) {
                return new Constant(constant, name.span());
            }
        }
        Array array = array(reference);
        if (array == null && symbol == null && BuiltIns.isCallable(name.text())) {
            // What is in the brackets of sum[...] is no index.
            return Folding.WRONG;
        }
        List<Node> indices = new ArrayList<>(reference.indices().size());
        for (Expression index : reference.indices()) {
            indices.add(expressions.constant(expressions.check(index), "an index"));
        }
        if (array == null) {
            return Folding.WRONG;
        }
        boolean wholeTable = symbol instanceof Symbol.Table && reference.column() == null;
        if (indices.size() != array.rank()) {
            mistakes.add(reference.span(), wholeTable ? tableUse(name) : wrongRank(array, indices.size()));
            return Folding.WRONG;
        }
        if (wholeTable && symbol instanceof Symbol.Table table) {
            array = table.asMatrix();
        }
        return new Element(array, indices, reference.span());
    }

    /** The storage that a reference names, whatever its indices; null if there is none, which is reported. */
    @Nullable
    Array array(Reference reference) {
        Name name = reference.name();
        Name column = reference.column();
        Symbol symbol = scope.find(name);
        if (symbol instanceof Symbol.Table table) {
            return column == null ? table.array() : table.column(column);
        }
        if (column != null) {
            reportMember(name, column, reference.span());
        } else if (symbol instanceof Symbol.Stored stored) {
            return stored.declaration().array();
        } else if (symbol == null && own(name) != null) {
            recurred = true;
            return own(name);
        } else if (symbol instanceof Symbol.Bound bound) {
            mistakes.add(
                    reference.span(),
                    name.quoted() + (bound.isArgument() ? " is an argument" : " is a loop variable")
                            + ", so it is a single number and not an array");
        } else if (symbol instanceof Symbol.Function || (symbol == null && BuiltIns.isCallable(name.text()))) {
            mistakes.add(
                    name.span(),
                    name.quoted() + " is a function; call it with round brackets, as in "
                            + Mistakes.shorten(name.text()) + "(...)");
        } else if (symbol == null && BuiltIns.constant(name.text()) != null) {
            mistakes.add(name.span(), name.quoted() + " is a single number and not an array");
        } else if (symbol == null) {
            scope.reportUnknown(name, false);
        }
        return null;
    }

    /** Null if the name is no table's, which is reported. */
    @Nullable
    Array levels(Expression.Levels written) {
        Array column = array(new Reference(written.table(), written.column(), List.of(), written.span()));
        return column == null ? null : expressions.cells().levels(column, written.span());
    }

    /** Reports {@code name.member}, where the name is not a table's. */
    void reportMember(Name name, Name member, Span span) {
        Symbol symbol = scope.find(name);
        if (symbol == null && LIBRARIES.contains(name.text())) {
            mistakes.add(span, "built-in names have no prefix; " + withoutPrefix(member.text()));
        } else if (symbol == null) {
            scope.reportUnknown(name, false);
        } else if (!(symbol instanceof Symbol.Broken)) {
            boolean length = Set.of("length", "size", "len", "shape").contains(member.text());
            mistakes.add(
                    span,
                    length
                            ? "an array's length is written len(" + Mistakes.shorten(name.text()) + ")"
                            : name.quoted() + " is not a table, so it has no column " + member.quoted());
        }
    }

    private static String withoutPrefix(String member) {
        String lower = member.toLowerCase(Locale.ROOT);
        if (BuiltIns.isCallable(lower) || BuiltIns.constant(lower) != null) {
            return "write '" + lower + "'";
        }
        String advice = BuiltIns.adviceFor(lower);
        return advice != null ? advice : "write exp(x) or pi, for example";
    }

    private static String tableUse(Name name) {
        String table = Mistakes.shorten(name.text());
        return name.quoted() + " is a table; write " + table + ".y[k] for row k of its column y, or " + table
                + "[k, j] for row k of its column number j";
    }

    private static String wrongRank(Array array, int given) {
        String name = Mistakes.quote(array.name());
        if (array.rank() == 0) {
            return name + " is a single number, so it takes no index";
        }
        if (given == 0) {
            return name + " is an array, and formulas work on single numbers; pick an element, as in " + example(array);
        }
        return name + " takes " + array.rank() + (array.rank() == 1 ? " index" : " indices") + ", not " + given;
    }

    static String example(Array array) {
        return Mistakes.shorten(array.name())
                + (array.rank() == 1 ? "[i]" : array.rank() == 2 ? "[i, j]" : "[i, j, ...]");
    }
}
