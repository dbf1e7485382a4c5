package dev.thalweg.compiler.check;

import dev.thalweg.column.Use;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Derived;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.syntax.Name;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.machine.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a name stands for. */
sealed interface Symbol {
    /** A param, var or let. */
    record Stored(Declaration declaration) implements Symbol {}

    /**
     * A loop variable, or the placeholder for a function's argument.
     *
     * @param levels for a loop over levels, those; the name then stands for the level, and the counter for its position
     */
    record Bound(
            Counter counter, boolean isArgument, @Nullable Array levels) implements Symbol {}

    /** A user's function, which notes the parameters that its body uses in an index, a range or a filter. */
    record Function(List<Counter> parameters, Set<Counter> constantOnly, Node body) implements Symbol {}

    /** A constraint's name, which no formula may use. */
    record Constraint() implements Symbol {}

    /** A name whose declaration is wrong. Any use of it passes, so that one mistake gives one message. */
    record Broken() implements Symbol {}

    /** A table, which notes the columns that the model goes on to use. */
    final class Table implements Symbol {
        private final SourceStatement.Data statement;
        private final Array array;
        private final Map<String, Array> columns = new LinkedHashMap<>();
        private final Map<Array, Use> uses = new HashMap<>();
        private final List<Derived> derived = new ArrayList<>();
        private boolean usedAsMatrix;

        Table(SourceStatement.Data statement) {
            this.statement = statement;
            this.array = Array.sizedByValue(
                    statement.name().text(),
                    Array.Role.CONSTANT,
                    2,
                    statement.name().span());
        }

        Array array() {
            return array;
        }

        Array asMatrix() {
            usedAsMatrix = true;
            return array;
        }

        Array column(Name header) {
            return columns.computeIfAbsent(header.text(), text -> {
                boolean quoted = header.span().end() - header.span().start() > text.length();
                Array column = Array.sizedByValue(
                        array.name() + "." + (quoted ? Printable.quoted(text) : text),
                        Array.Role.CONSTANT,
                        1,
                        header.span());
                uses.put(column, Use.PRESENCE);
                return column;
            });
        }

        boolean has(Array column) {
            return uses.containsKey(column);
        }

        void use(Array column, Use use) {
            uses.computeIfPresent(column, (same, earlier) -> use.compareTo(earlier) > 0 ? use : earlier);
        }

        void add(Derived constant) {
            derived.add(constant);
        }

        Declaration declaration() {
            List<Declaration.Column> used = new ArrayList<>();
            columns.forEach((header, column) ->
                    used.add(new Declaration.Column(header, column, uses.getOrDefault(column, Use.PRESENCE))));
            return new Declaration.Table(
                    array,
                    statement.path(),
                    statement.options(),
                    usedAsMatrix,
                    List.copyOf(used),
                    List.copyOf(derived));
        }
    }
}
