/** Internal: what every method stands on: the current point, counts, limits, bounds and the best point seen. */
@NullMarked
package dev.thalweg.solve.run;

import org.jspecify.annotations.NullMarked;
