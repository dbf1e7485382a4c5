/** Internal: passes that turn a formulation into another with the same value. */
@NullMarked
package dev.thalweg.compiler.rewrite;

import org.jspecify.annotations.NullMarked;
