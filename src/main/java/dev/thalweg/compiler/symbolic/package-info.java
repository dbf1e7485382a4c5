/** Internal: the symbolic derivative mode, which has Symja differentiate each term's body. */
@NullMarked
package dev.thalweg.compiler.symbolic;

import org.jspecify.annotations.NullMarked;
