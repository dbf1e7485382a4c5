/** Internal: second derivatives as matrices. Assembles them from a model's terms, and factors them. */
@NullMarked
package dev.thalweg.solve.curvature;

import org.jspecify.annotations.NullMarked;
