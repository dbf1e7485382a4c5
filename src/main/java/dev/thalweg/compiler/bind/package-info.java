/**
 * Internal: gives a formulation its sizes, constants, bounds and start, and makes sure of its indices. The time this
 * takes grows with a size only where a constant array must be filled or an index defies analysis.
 */
@NullMarked
package dev.thalweg.compiler.bind;

import org.jspecify.annotations.NullMarked;
