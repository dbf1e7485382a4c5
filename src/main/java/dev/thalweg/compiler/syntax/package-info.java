/** Internal: reads a model's text into statements and expressions as written, and explains what can't be read. */
@NullMarked
package dev.thalweg.compiler.syntax;

import org.jspecify.annotations.NullMarked;
