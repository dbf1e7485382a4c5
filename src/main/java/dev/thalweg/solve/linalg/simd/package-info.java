/** Internal: the solver's kernels on the Vector API. */
@NullMarked
package dev.thalweg.solve.linalg.simd;

import org.jspecify.annotations.NullMarked;
