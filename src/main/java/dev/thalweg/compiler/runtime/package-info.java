/** Internal: what runs generated code, and what that code calls. */
@NullMarked
package dev.thalweg.compiler.runtime;

import org.jspecify.annotations.NullMarked;
