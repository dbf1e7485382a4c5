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
    /** Whether the chain rule must multiply it by other entries. A slope by an unknown is simply stored. */
    boolean isChained() {
        return !first.isUnknown() || (second != null && !(second.isUnknown() && owner.equals(Vertex.OBJECTIVE)));
    }

    boolean isSlopeByUnknown() {
        return second == null && first.isUnknown();
    }
}
