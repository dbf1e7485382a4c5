package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds an expression, already rewritten.
 *
 * @param row the counter that picks the row, if any
 * @param rewritten what the nodes seen here have become
 */
record RowContext(LoopNest nest, @Nullable Counter row, Map<Node, Node> rewritten) {
    static RowContext outermost() {
        return new RowContext(LoopNest.OUTERMOST, null, new HashMap<>());
    }

    RowContext inside(Range loop, boolean overRows) {
        return new RowContext(nest.within(loop), overRows ? loop.counter() : row, new HashMap<>());
    }

    RowContext given(Node condition) {
        return new RowContext(nest.where(condition), row, new HashMap<>());
    }
}
