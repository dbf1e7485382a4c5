package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Knows which arrays of the model as written go by row: the table, its columns, and the lets computed from them. */
final class RowArrays {
    static final int NONE = -1;

    private final String table;
    private final Map<Array, Integer> dimensions = new HashMap<>();

    RowArrays(Declaration.Table table) {
        this.table = table.array().name();
        add(table.array(), 0);
        table.columns().forEach(column -> add(column.array(), 0));
    }

    void add(Array array, int dimension) {
        dimensions.put(array, dimension);
    }

    /** The dimension that counts the rows, or {@link #NONE}. */
    int dimensionOf(Array array) {
        return dimensions.getOrDefault(array, NONE);
    }

    /** The position of the range whose counter picks the row in {@code user}, or {@link #NONE}. */
    int rangeOverRows(List<Range> ranges, Node user) {
        List<Counter> counters = ranges.stream().map(Range::counter).toList();
        int found = NONE;
        for (Node node : ranges.isEmpty() ? List.<Node>of() : Nodes.under(user)) {
            if (node instanceof Element cell
                    && dimensionOf(cell.array()) != NONE
                    && cell.operand(dimensionOf(cell.array())) instanceof Counter row
                    && counters.contains(row)) {
                if (found != NONE && found != counters.indexOf(row)) {
                    throw pairs(cell.span());
                }
                found = counters.indexOf(row);
            }
        }
        return found;
    }

    MistakeException pairs(Span place) {
        return refusal(place, "this pairs each row with other rows, in a second loop over them");
    }

    MistakeException refusal(Span place, String reason) {
        return new MistakeException(place, "the model can't be split by the rows of '" + table + "': " + reason);
    }
}
