/** Internal: second derivatives as matrices. Assembles them from a model's terms, factors them, and preconditions. */
@NullMarked
package dev.thalweg.solve.curvature;

import org.jspecify.annotations.NullMarked;
