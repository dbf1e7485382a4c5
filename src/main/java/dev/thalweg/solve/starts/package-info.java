/** Internal: solves from several starts, and returns the best. */
@NullMarked
package dev.thalweg.solve.starts;

import org.jspecify.annotations.NullMarked;
