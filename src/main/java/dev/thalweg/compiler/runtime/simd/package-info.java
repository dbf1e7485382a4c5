/** Internal: the vector kernels that generated code calls. */
@NullMarked
package dev.thalweg.compiler.runtime.simd;

import org.jspecify.annotations.NullMarked;
