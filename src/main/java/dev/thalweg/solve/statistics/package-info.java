/** Internal: the uncertainty of a fit. */
@NullMarked
package dev.thalweg.solve.statistics;

import org.jspecify.annotations.NullMarked;
