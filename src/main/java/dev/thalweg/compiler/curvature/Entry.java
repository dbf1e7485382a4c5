package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.LoopNest;
import org.jspecify.annotations.Nullable;

/**
 * One coefficient in the Taylor expansion of {@code owner}, recorded for each instance of a scope.
 *
 * @param second null for a slope
 */
record Entry(
        LoopNest scope,
        Vertex owner,
        Vertex first,
        @Nullable Vertex second) {
    /** Whether it reaches the matrix only by the chain rule. */
    boolean isChained() {
        return !owner.equals(Vertex.OBJECTIVE) || !first.isUnknown() || (second != null && !second.isUnknown());
    }
}
