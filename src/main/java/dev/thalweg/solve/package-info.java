/**
 * Minimizes smooth functions written in Java. Start at {@link dev.thalweg.solve.Solver}. Subpackages are internal.
 */
@NullMarked
package dev.thalweg.solve;

import org.jspecify.annotations.NullMarked;
