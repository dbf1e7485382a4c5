/** Internal: the vector unit's description. */
@NullMarked
package dev.thalweg.machine.simd;

import org.jspecify.annotations.NullMarked;
