/** Internal: the IR's statements, and the builder that turns expressions into them. */
@NullMarked
package dev.thalweg.compiler.lower;

import org.jspecify.annotations.NullMarked;
