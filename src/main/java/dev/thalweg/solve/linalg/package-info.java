/** Internal: the solver's passes over vectors, fused to keep memory traffic low. */
@NullMarked
package dev.thalweg.solve.linalg;

import org.jspecify.annotations.NullMarked;
