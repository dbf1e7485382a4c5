package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.syntax.Name;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a name stands for. */
sealed interface Symbol {
    /** A param, var or let. */
    record Stored(Declaration declaration) implements Symbol {}

    /** A loop variable, or the placeholder for a function's argument. */
    record Bound(Counter counter, boolean isArgument) implements Symbol {}

    /** A user's function, which notes the parameters that its body uses in an index, a range or a filter. */
    record Function(List<Counter> parameters, Set<Counter> constantOnly, Node body) implements Symbol {}

    /** A constraint's name, which no formula may use. */
    record Constraint() implements Symbol {}

    /** A name whose declaration is wrong. Any use of it passes, so that one mistake gives one message. */
    record Broken() implements Symbol {}

    /** A table, which notes the columns that the model goes on to use. */
    final class Table implements Symbol {
        private final Array array;
        private final @Nullable String path;
        private final Map<String, Declaration.Column> columns = new LinkedHashMap<>();
        private boolean usedAsMatrix;

        Table(Name name, @Nullable String path) {
            this.array = Array.sizedByValue(name.text(), Array.Role.CONSTANT, 2, name.span());
            this.path = path;
        }

        Array array() {
            return array;
        }

        Array asMatrix() {
            usedAsMatrix = true;
            return array;
        }

        Array column(Name header) {
            String text = header.text();
            Declaration.Column column = columns.get(text);
            if (column == null) {
                boolean quoted = header.span().end() - header.span().start() > text.length();
                String name = array.name() + "." + (quoted ? '"' + text + '"' : text);
                column = new Declaration.Column(text, Array.sizedByValue(name, Array.Role.CONSTANT, 1, header.span()));
                columns.put(text, column);
            }
            return column.array();
        }

        Declaration declaration() {
            return new Declaration.Table(array, path, usedAsMatrix, List.copyOf(columns.values()));
        }
    }
}
