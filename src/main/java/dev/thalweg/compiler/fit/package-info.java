/**
 * Internal: reads an objective as a fit: its residuals, weights and observations. The solver, the statistics and the
 * plot share it.
 */
@NullMarked
package dev.thalweg.compiler.fit;

import org.jspecify.annotations.NullMarked;
