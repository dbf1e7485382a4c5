/** Internal: restates a model whose kinks enter convexly as a smooth one with more unknowns. */
@NullMarked
package dev.thalweg.compiler.epigraph;

import org.jspecify.annotations.NullMarked;
