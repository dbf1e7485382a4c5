package dev.thalweg.compiler.syntax;

import dev.thalweg.column.ReadOptions;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Expression.Loop;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement as written. */
public sealed interface SourceStatement {
    /** A statement that declares a name. */
    sealed interface Named extends SourceStatement {
        Name name();
    }

    enum Keyword {
        PARAM,
        VAR,
        LET
    }

    /** A param, var or let. Its rank counts the dimensions written, which in {@code y[]} have no loops. */
    record Definition(
            Keyword keyword,
            Name name,
            int rank,
            List<Loop> loops,
            @Nullable Bounds bounds,
            @Nullable Expression value) implements Named {}

    record Bounds(Expression lower, Expression upper, Span span) {}

    record Data(Name name, @Nullable String path, ReadOptions options) implements Named {}

    record Function(Name name, List<Name> parameters, Expression body) implements Named {}

    record Objective(boolean maximizes, Expression value, Span keyword) implements SourceStatement {}

    /**
     * {@code subject to}, for each step of any loops.
     *
     * @param sides two, or three of which the outer ones bound the middle
     * @param relation {@code ==}, {@code <=} or {@code >=}, between each side and the next
     */
    record Constraint(
            @Nullable Name name,
            List<Loop> loops,
            @Nullable Expression filter,
            List<Expression> sides,
            Infix relation,
            Span keyword)
            implements SourceStatement {}

    /**
     * Text with a syntax error, which is already reported.
     *
     * @param declared the name that it certainly set out to declare
     * @param mentioned other names in it, any of which it may have meant to declare
     */
    record Unreadable(@Nullable String declared, Set<String> mentioned) implements SourceStatement {}
}
