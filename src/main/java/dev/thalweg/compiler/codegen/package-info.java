/** Internal: the back end, which emits a scheduled program as JVM classes. No text of the user's goes into them. */
@NullMarked
package dev.thalweg.compiler.codegen;

import org.jspecify.annotations.NullMarked;
