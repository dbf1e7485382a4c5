/** Internal: differentiation, as passes over the IR. */
@NullMarked
package dev.thalweg.compiler.derive;

import org.jspecify.annotations.NullMarked;
