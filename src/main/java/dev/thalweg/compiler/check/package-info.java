/** Internal: resolves a model's names, checks its ranks and constants, and writes its functions out, giving the IR. */
@NullMarked
package dev.thalweg.compiler.check;

import org.jspecify.annotations.NullMarked;
