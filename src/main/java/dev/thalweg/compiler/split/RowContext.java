package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds an expression, already rewritten.
 *
 * @param loops outermost first
 * @param conditions those that must hold for it to be evaluated
 * @param row the counter that picks the row, if any
 * @param rewritten what the nodes seen here have become
 */
record RowContext(
        List<Range> loops, List<Node> conditions, @Nullable Counter row, Map<Node, Node> rewritten) {
    static RowContext outermost() {
        return new RowContext(List.of(), List.of(), null, new HashMap<>());
    }

    RowContext inside(Range loop, boolean overRows) {
        return new RowContext(appended(loops, loop), conditions, overRows ? loop.counter() : row, new HashMap<>());
    }

    RowContext given(Node condition) {
        return new RowContext(loops, appended(conditions, condition), row, new HashMap<>());
    }

    private static <T> List<T> appended(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
