/** Internal: the compiler's passes, put in order. */
@NullMarked
package dev.thalweg.compiler;

import org.jspecify.annotations.NullMarked;
