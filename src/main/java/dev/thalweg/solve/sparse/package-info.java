/** Internal: the LDLᵀ factorization of a sparse symmetric matrix. It knows nothing of optimization. */
@NullMarked
package dev.thalweg.solve.sparse;

import org.jspecify.annotations.NullMarked;
