package dev.thalweg.compiler.split;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;

/**
 * A reduction over the rows, to which each block contributes. The rest of the model reads it from {@code array}: as an
 * unknown if it depends on any, and else as a constant.
 *
 * @param array has a dimension for each enclosing loop whose variable the reduction uses
 * @param value a block's contribution to the element that the array's counters point at
 */
record Total(Array array, Reduction.Kind kind, Node value) {
    boolean varies() {
        return array.role() == Array.Role.UNKNOWN;
    }

    boolean isScalar() {
        return array.rank() == 0;
    }
}
