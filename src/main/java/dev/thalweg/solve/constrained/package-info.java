/** Internal: minimization under constraints, and of objectives with kinks. */
@NullMarked
package dev.thalweg.solve.constrained;

import org.jspecify.annotations.NullMarked;
