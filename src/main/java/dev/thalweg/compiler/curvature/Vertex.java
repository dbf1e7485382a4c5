package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Something that has, or is the subject of, a recorded derivative.
 *
 * @param node an element of an unknown or a let, or else an expression that is treated as an intermediate value
 * @param scope for an intermediate value, the scope with one instance for each of its own
 */
record Vertex(Node node, @Nullable LoopNest scope) {
    static final Vertex OBJECTIVE = new Vertex(Constant.ZERO, null);

    boolean isUnknown() {
        return isUnknown(node);
    }

    static boolean isUnknown(Node node) {
        return node instanceof Element element && element.array().role() == Array.Role.UNKNOWN;
    }

    /** The counters that decide which one is meant. */
    Collection<Counter> counters() {
        return scope == null ? node.counters() : scope.counters();
    }
}
