/** Internal: search directions. */
@NullMarked
package dev.thalweg.solve.direction;

import org.jspecify.annotations.NullMarked;
