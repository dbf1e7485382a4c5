/**
 * Internal: the only code that names Symja. A private class loader defines it, so other packages must reach it through
 * {@link dev.thalweg.compiler.symbolic.AlgebraSystem} alone.
 */
@NullMarked
package dev.thalweg.compiler.symbolic.symja;

import org.jspecify.annotations.NullMarked;
