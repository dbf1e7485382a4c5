package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Array;
import org.jspecify.annotations.Nullable;

/**
 * A {@code double[]} at run time. All unknowns share one, as a point does, and so do the scalars of each other role.
 *
 * @param owner the declared array that has the buffer to itself, or null for a shared buffer
 */
public record Buffer(Array.Role role, @Nullable Array owner, String layer) {
    public static final Buffer POINT = new Buffer(Array.Role.UNKNOWN, null, "");

    public static Buffer of(Array array) {
        boolean shared = array.role() == Array.Role.UNKNOWN || array.rank() == 0;
        return new Buffer(array.role(), shared ? null : array.origin(), array.layer());
    }

    /** The buffer of the shadows of this buffer's arrays. */
    public Buffer shadow(String suffix) {
        return new Buffer(role, owner, layer + suffix);
    }
}
